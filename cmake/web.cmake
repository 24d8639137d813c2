# The four modules of the web build, in its folder modules/. app/web/packaging joins them with their JavaScript.

include(cmake/web/gnuplot.cmake)
include(cmake/web/ngspice.cmake)

function(shieldline_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;OPTIONS")
  add_executable(${name} ${arg_SOURCES})
  shieldline_style(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY modules SUFFIX .cjs)
  target_link_libraries(${name} PRIVATE ${arg_USES})
  # A stack that comes first traps when it overflows, and spoils no data.
  target_link_options(${name} PRIVATE -sMODULARIZE -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB -sGLOBAL_BASE=8MB
                                      -sINITIAL_MEMORY=32MB -sDYNAMIC_EXECUTION=0 -sINVOKE_RUN=0 -Wno-version-check
                                      ${arg_OPTIONS})
endfunction()

# The program calls these and waits, so they start at once. The page's worker and Node both give them their bytes.
set(helper -sWASM_ASYNC_COMPILATION=0 -sENVIRONMENT=web -sEXPORTED_RUNTIME_METHODS=FS,callMain -sEXIT_RUNTIME)
shieldline_module(ngspice SOURCES app/web/ngspice_module.cpp USES shieldline_spice ngspice_objects OPTIONS ${helper})
target_include_directories(ngspice SYSTEM PRIVATE ${NGSPICE_INCLUDE_DIR})
shieldline_module(gnuplot SOURCES app/web/gnuplot_image.cpp USES shieldline_formats gnuplot_objects OPTIONS ${helper})

set(imports ${PROJECT_SOURCE_DIR}/app/web/imports.js)
shieldline_module(lab SOURCES app/web/host.cpp app/web/lab_module.cpp USES shieldline_lab
                  OPTIONS --js-library=${imports} --no-entry -sENVIRONMENT=worker -sMAXIMUM_MEMORY=1GB
                          -sEXPORTED_FUNCTIONS=_answer_request -sEXPORTED_RUNTIME_METHODS=HEAPU8)
shieldline_module(cli SOURCES app/web/host.cpp app/web/cli_module.cpp ${cli_sources} USES shieldline_lab
                  OPTIONS --js-library=${imports} -sENVIRONMENT=node -sMAXIMUM_MEMORY=4GB -sNODERAWFS
                          -sEXPORTED_RUNTIME_METHODS=FS,callMain)
set_target_properties(lab cli PROPERTIES LINK_DEPENDS ${imports})
