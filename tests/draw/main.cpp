// Draw itself, for a system that has its library and lacks its program, as Debian 13 does.

#include <cstdlib>

#include <Draw.hxx>
#include <Draw_Main.hxx>

void Draw_InitAppli(Draw_Interpretor& draw) { Draw::Commands(draw); }

int main(int count, char** words) {
  setenv("DRAWHOME", OCC_SPATCH_DRAW_HOME, /*overwrite*/ 0);
  setenv("DRAWDEFAULT", OCC_SPATCH_DRAW_HOME "/DrawDefault", /*overwrite*/ 0);
  return Draw_Main(count, words, Draw_InitAppli);
}
