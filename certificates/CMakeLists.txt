nerode_library(prove
  SOURCES
    prove/antichain.cpp prove/bisimulation.cpp prove/certify.cpp prove/classes.cpp prove/comparison.cpp
    prove/compile.cpp prove/constructions.cpp prove/definitions.cpp prove/derivation.cpp prove/draft.cpp
    prove/hopcroft.cpp prove/hopcroft_karp.cpp prove/letters.cpp prove/minimize.cpp prove/myhill_nerode.cpp
    prove/nfa.cpp prove/products.cpp prove/prove.cpp prove/questions.cpp prove/quotient.cpp prove/reduction.cpp
    prove/result_witnesses.cpp prove/results.cpp prove/runs.cpp prove/simulation.cpp prove/state_sets.cpp
    prove/table_filling.cpp prove/theory.cpp prove/tidy.cpp prove/to_regex.cpp
  PUBLIC_HEADERS prove/prove.hpp prove/theory.hpp)
target_link_libraries(nerode_prove PUBLIC nerode_model)

nerode_library(json SOURCES json/json.cpp PUBLIC_HEADERS json/json.hpp)
target_link_libraries(nerode_json PUBLIC nerode_model PRIVATE Boost::headers nlohmann_json::nlohmann_json)
