# cmake -DVIEWER=FOLDER -DOUTPUT=FILE.cpp -P embed_viewer.cmake
#
# Joins the viewer into one page and writes it as a C++ string, so that building needs no Node. The modules become
# one script without their imports: their top-level names must differ, and only main.js may use another at load time.

file(GLOB_RECURSE modules "${VIEWER}/*.js")
list(REMOVE_ITEM modules "${VIEWER}/main.js")
set(script "")
foreach(module IN LISTS modules ITEMS "${VIEWER}/main.js")
  file(READ "${module}" source)
  string(REGEX REPLACE "\nimport [^;]*;" "" source "\n${source}")
  string(REPLACE "\nexport " "\n" source "${source}")
  string(APPEND script "${source}")
endforeach()

file(READ "${VIEWER}/style.css" style)
file(READ "${VIEWER}/page.html" page)
string(REPLACE "{{style}}" "${style}" page "${page}")
string(REPLACE "{{script}}" "${script}" page "${page}")

string(HEX "${page}" bytes)
string(REGEX REPLACE "(................................)" "\\1\"\n\"" bytes "${bytes}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" bytes "${bytes}")
file(WRITE "${OUTPUT}" "#include \"tools/report/viewer_page.hpp\"
std::string_view chromasim::viewer_page() { return \"${bytes}\"; }
")
