#include "analysis/linearisation.hpp"
