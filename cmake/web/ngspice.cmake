# libngspice with the devices that our decks and the examples use. XSPICE is on as in Debian's, since it moves the steps
# of a transient; its code models are left out.

set(source ${web_sources}/ngspice/src)
set(made ${PROJECT_BINARY_DIR}/ngspice)
set(devices asrc cap cccs ccvs dio ind isrc ltra res tra vccs vcvs vsrc)

config_header(${made}/ngspice/config.h
  HAVE ACCESS ACOSH ASINH ATANH CTYPE_H DECL_ISINF DECL_ISNAN DIRENT_H DIRNAME DUP2 ERFC FCNTL_H FINITE FLOAT_H GETCWD
       GETTIMEOFDAY ISATTY ISINF ISNAN LIBPTHREAD LIMITS_H LOCALTIME LOGB MEMMOVE MEMSET MODF PWD_H QSORT SCALB SCALBN
       SNPRINTF STDDEF_H STDINT_H STDLIB_H STRCHR STRDUP STRERROR STRINGS_H STRING_H STRNCASECMP STRRCHR STRSTR STRTOL
       SYS_STAT_H SYS_TIME_H SYS_TYPES_H TIME TIME_H UNISTD_H
  LINES [[
#define IPC_DEBUG_VIA_STDIO 1
#define NGSPICEBINDIR ""
#define NGSPICEBUILDDATE ""
#define NGSPICEDATADIR ""
#define NOINTHELP 1
#define OS_COMPILED 6
#define PACKAGE "ngspice"
#define PACKAGE_VERSION "39"
#define RETSIGTYPE void
#define SHARED_MODULE 1
#define STDC_HEADERS 1
#define TIME_WITH_SYS_TIME 1
#define VERSION "39"
#define X_DISPLAY_MISSING 1
#define XSPICE 1
]])

list(TRANSFORM devices PREPEND spicelib/devices/ OUTPUT_VARIABLE folders)
list(APPEND folders frontend frontend/numparam frontend/parser frontend/plotting frontend/trannoise maths/cmaths
     maths/deriv maths/fft maths/misc maths/ni maths/poly maths/sparse misc spicelib/analysis spicelib/devices
     spicelib/parser xspice/cm xspice/enh xspice/evt xspice/idn xspice/ipc xspice/mif)
list(TRANSFORM folders PREPEND ${source}/)
automake_sources(sources ${folders})

# Its table of devices, cut down to those.
list(REMOVE_ITEM sources ${source}/spicelib/devices/dev.c)
file(READ ${source}/spicelib/devices/dev.c table)
list(JOIN devices "|" kept)
string(REGEX REPLACE "get_(${kept}|mut)_info," "get_\\1_info ," table "${table}")
string(REGEX REPLACE "get_[a-z0-9]+_info," "" table "${table}")
file(WRITE ${made}/dev.new "${table}")
configure_file(${made}/dev.new ${made}/dev.c COPYONLY)

foreach(grammar frontend/parse-bison spicelib/parser/inpptree-parser)
  cmake_path(GET grammar FILENAME name)
  add_custom_command(OUTPUT ${made}/${name}.c ${made}/${name}.h
                     COMMAND bison -d -Wnone -o ${made}/${name}.c ${source}/${grammar}.y)
  list(APPEND sources ${made}/${name}.c)
endforeach()

add_library(ngspice_objects STATIC ${sources} ${made}/dev.c ${source}/conf.c ${source}/ngspice.c
            ${source}/sharedspice.c)
set_target_properties(ngspice_objects PROPERTIES UNITY_BUILD OFF)
target_include_directories(ngspice_objects PRIVATE ${made} ${source}/include ${source}/frontend ${source}/maths/poly
                                                   ${source}/spicelib/devices ${source}/spicelib/parser)
target_compile_definitions(ngspice_objects PRIVATE SIMULATOR _GNU_SOURCE SHAREDSPICE_version="39")
target_compile_options(ngspice_objects PRIVATE -w -std=gnu11)
