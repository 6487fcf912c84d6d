// For the sanitizers' builds. Once the OpenGL driver is unloaded, all that it has kept looks like a leak.
extern "C" int dlclose(void*) {
  return 0;
}
