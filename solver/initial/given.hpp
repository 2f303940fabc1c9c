// Initial fields that the user gives, as formulas or in a file.
#pragma once

#include "common/case/given_fields.hpp"
#include "common/physics/state.hpp"
#include "hlbm/simulation.hpp"

namespace hlbm {

GivenFields evaluate_formulas(const Case& c);

/// The fields of a case whose initial type is formula or file. The pressure is absolute.
GivenFields given_fields_of(const Case& c, Remarks& remarks);

/// Completes the fields from the gas law and the mean flow, and converts them to lattice units.
/// Throws InputError at the first value that no gas can have, unless it lies inside a body.
Primitives to_lattice(const Case& c, const GivenFields& all);

/// The flow of a program's own arrays. Throws InputError as to_lattice does, and for a wrong size.
Primitives given_flow(const Case& c, const InitialFields& fields);

}  // namespace hlbm
