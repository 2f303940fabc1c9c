#include "solver/stepper.hpp"
