# All that Shieldline needs on a Linux other than Debian, at conda-forge's current versions:
#   micromamba create -f environment.yml && micromamba activate shieldline
name: shieldline
channels:
  - conda-forge
dependencies:
  # To build
  - gxx
  - cmake
  - ninja
  - pkg-config
  - nodejs  # npm fetches the lab's Chart.js and marked
  - cli11
  - cpp-httplib
  - eigen
  - fast_float  # only with libc++
  - fmt
  - libboost-devel
  - libhwy
  - libzip
  - nlohmann_json
  - nlopt
  - pugixml
  - tomlplusplus
  - zlib
  # To run
  - gnuplot
  - ngspice-lib
  # The Python module
  - python
  - numpy
  - pybind11
  # The tests. They also need gnucap, pdfinfo, Chromium and ChromeDriver, from the system.
  - benchmark
  - gmock
  - gtest
  - rapidcheck
  - ngspice-exe
  - jsonschema
  - mpmath
  - openpyxl
  - pandas
  - scikit-rf
  - scipy
  - selenium
