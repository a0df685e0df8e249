#include <farfield/io/plot.hpp>

int main() { farfield::io::Plot().line({0, 1}, {0, 1}).save("line.png"); }
