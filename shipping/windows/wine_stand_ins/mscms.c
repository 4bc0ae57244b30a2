/* Wine 8's own lacks a function. Qt links to it for the colour profiles of screens. */
#define UNUSED(name) __declspec(dllexport) void *name(void) { return 0; }

UNUSED(CloseColorProfile)
UNUSED(GetColorProfileFromHandle)
UNUSED(OpenColorProfileW)
UNUSED(WcsCreateIccProfile)
