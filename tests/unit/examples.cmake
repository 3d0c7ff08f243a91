# Makes one program of the manual's C++ blocks, each in a scope of its own. Of a block that is a
# whole program, that is the body of its main().
# usage: cmake -DPAGES=... -DOUTPUT=... -P examples.cmake
set(includes "")
set(body "")
foreach(page IN LISTS PAGES)
  file(READ "${page}" text)
  while(text MATCHES "```cpp\n([^`]*)```(.*)")
    set(block "${CMAKE_MATCH_1}")
    set(text "${CMAKE_MATCH_2}")
    string(REGEX MATCHALL "#include [^\n]*\n" lines "${block}")
    string(APPEND includes ${lines})
    string(REGEX REPLACE "#include [^\n]*\n" "" block "${block}")
    string(REPLACE "int main() {" "{" block "${block}")
    string(APPEND body "{\n${block}}\n")
  endwhile()
endforeach()
file(WRITE "${OUTPUT}" "${includes}\nint main() {\n${body}}\n")
