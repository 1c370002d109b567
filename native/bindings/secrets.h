// A set of secrets in Python: a list, or in hard mode a `ShownSecrets`, which is a list that also
// says what the rows have shown.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/vector.h>

#include "game/set.h"

namespace keypeg {

struct Secrets {
  Secrets() = default;
  Secrets(Set set) : ids(set.begin(), set.end()), shown(set.shown()) {}
  operator Set() const { return {ids, shown}; }

  std::vector<Id> ids;
  Shown shown;
};

inline nanobind::handle shown_secrets_type;

inline void bind_shown_secrets(nanobind::module_& module) {
  namespace nb = nanobind;
  nb::dict members;
  members["__module__"] = module.attr("__name__");
  const nb::handle type(reinterpret_cast<PyObject*>(&PyType_Type));
  const nb::handle list(reinterpret_cast<PyObject*>(&PyList_Type));
  nb::object made = type("ShownSecrets", nb::make_tuple(list), members);
  module.attr("ShownSecrets") = made;
  shown_secrets_type = made.release();
}

}  // namespace keypeg

template <>
struct nanobind::detail::type_caster<keypeg::Secrets> {
  NB_TYPE_CASTER(keypeg::Secrets, const_name("list[int]"))

  bool from_python(handle source, uint8_t, cleanup_list*) noexcept {
    uint32_t shown = 0;
    const bool is_shown = source.type().is(keypeg::shown_secrets_type);
    if (is_shown && !try_cast(getattr(source, "shown", none()), shown)) return false;
    value.shown = keypeg::Shown::of_number(shown);
    return try_cast(source, value.ids);
  }

  static handle from_cpp(const keypeg::Secrets& secrets, rv_policy, cleanup_list*) noexcept {
    try {
      object made = cast(secrets.ids);
      if (secrets.shown.number()) {
        made = keypeg::shown_secrets_type(made);
        made.attr("shown") = secrets.shown.number();
      }
      return made.release();
    } catch (const std::exception&) {
      return {};
    }
  }
};
