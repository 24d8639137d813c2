# gnuplot from its unchanged source, as its licence asks. Without cairo it draws SVG, but no PNG or PDF.

set(source ${web_sources}/gnuplot)
set(made ${PROJECT_BINARY_DIR}/gnuplot)

config_header(${made}/config.h
  HAVE ATEXIT DECL_SIGNGAM DIRENT_H ERF ERFC ERRNO_H FDOPEN FLOAT_H FSEEKO GETCWD INTTYPES_H LGAMMA LIMITS_H LOCALE_H
       MATH_H MEMCPY MEMMOVE MEMSET OFF_T SETVBUF SLEEP STDBOOL_H STDINT_H STDLIB_H STPCPY STRCASECMP STRCHR STRCSPN
       STRDUP STRERROR STRINGIZE STRINGS_H STRING_H STRNCASECMP STRNDUP STRNLEN STRRCHR STRSTR SYS_STAT_H SYS_TYPES_H
       TGAMMA TIME_H TIME_T_IN_TIME_H UNISTD_H USLEEP VFPRINTF WCHAR_H _BOOL
  LINES [[
#pragma once
#define GNUPLOT_JS_DIR ""
#define GNUPLOT_PS_DIR ""
#define GNUPLOT_SHARE_DIR ""
#define HELPFILE ""
#define NO_BITMAP_SUPPORT 1
#define NO_GIH 1
#define PATCHLEVEL "4"
#define STDC_HEADERS 1
#define VERSION_MAJOR "5.4"
/* The first is in app/web/gnuplot_image.cpp. The second stands in a branch that is never taken. */
#define WRITE_PNG_IMAGE 1
#include <stdio.h>
int write_png_base64_image(unsigned, unsigned, double *, int, FILE *);
#define write_png_image(...) 1
]])

automake_sources(sources ${source}/src)
add_library(gnuplot_objects OBJECT ${sources})
set_target_properties(gnuplot_objects PROPERTIES UNITY_BUILD OFF)
target_include_directories(gnuplot_objects PRIVATE ${made} ${source}/src ${source}/term)
target_compile_definitions(gnuplot_objects PRIVATE HAVE_CONFIG_H _GNU_SOURCE)
target_compile_options(gnuplot_objects PRIVATE -w -std=gnu11 -Os)
