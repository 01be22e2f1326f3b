#include "io/formats/table/header_facts.hpp"

namespace attitude::detail {

SourceFacts facts_in_header(const Table& table) {
  SourceFacts facts{table.keyword("BODYFRM").value_or(""), table.keyword("COSPARID").value_or(""),
                    table.keyword("ABERRAT") == "T"};
  for (const std::string key : {"TELESCOP", "INSTRUME", "OBS_ID", "OBJECT"}) {
    if (const auto value = table.keyword(key)) facts.keywords[key] = *value;
  }
  return facts;
}

}  // namespace attitude::detail
