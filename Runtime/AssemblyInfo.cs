global using System.ComponentModel;
global using System.Runtime.CompilerServices;
global using System.Runtime.InteropServices;

// Buffers on the stack are written before they are read, and clearing them would cost short inputs more than the work itself.
[module: SkipLocalsInit]
