nerode_library(prove
  SOURCES
    prove/algorithms/antichain.cpp prove/algorithms/bisimulation.cpp prove/algorithms/definitions.cpp
    prove/algorithms/derivation.cpp prove/algorithms/hopcroft.cpp prove/algorithms/hopcroft_karp.cpp
    prove/algorithms/products.cpp prove/algorithms/quotient.cpp prove/algorithms/reduction.cpp prove/algorithms/runs.cpp
    prove/algorithms/simulation.cpp prove/algorithms/table_filling.cpp prove/algorithms/tidy.cpp
    prove/automata/letters.cpp prove/automata/nfa.cpp prove/automata/proof_builder.cpp prove/automata/state_sets.cpp
    prove/claims/certify.cpp prove/claims/classes.cpp prove/claims/comparison.cpp prove/claims/compile.cpp
    prove/claims/constructions.cpp prove/claims/minimize.cpp prove/claims/questions.cpp
    prove/claims/result_properties.cpp prove/claims/to_regex.cpp prove/myhill_nerode.cpp prove/prove.cpp
    prove/result_witnesses.cpp prove/theory.cpp
  PUBLIC_HEADERS prove/prove.hpp prove/theory.hpp)
target_link_libraries(nerode_prove PUBLIC nerode_model)

nerode_library(json SOURCES json/json.cpp PUBLIC_HEADERS json/json.hpp)
target_link_libraries(nerode_json PUBLIC nerode_model PRIVATE Boost::headers nlohmann_json::nlohmann_json)
