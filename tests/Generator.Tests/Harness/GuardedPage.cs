using System.ComponentModel;
using System.Runtime.InteropServices;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Memory between two pages that cannot be touched. An access outside it ends the process.</summary>
internal sealed unsafe partial class GuardedPage : IDisposable
{
    private static readonly int Guard = Environment.SystemPageSize;
    private static readonly int Size = 16 * Guard;

    private readonly byte* _start = (byte*)NativeMemory.AlignedAlloc((nuint)(Size + (2 * Guard)), (nuint)Guard) + Guard;

    public GuardedPage() => SetGuards(accessible: false);

    /// <summary>A span that touches the guard before it or the one after it.</summary>
    public Span<T> Take<T>(int length, bool atEnd)
        where T : unmanaged
    {
        var all = new Span<T>(_start, Size / sizeof(T));
        return atEnd ? all[^length..] : all[..length];
    }

    public void Dispose()
    {
        SetGuards(accessible: true);
        NativeMemory.AlignedFree(_start - Guard);
    }

    [LibraryImport("libc", EntryPoint = "mprotect", SetLastError = true)]
    private static partial int Protect(nint address, nuint length, int protection);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int VirtualProtect(nint address, nuint length, int protection, out int old);

    private void SetGuards(bool accessible)
    {
        const int ReadWrite = 3, WindowsReadWrite = 4, WindowsNoAccess = 1;
        foreach (var page in new[] { (nint)(_start - Guard), (nint)(_start + Size) })
        {
            var done = OperatingSystem.IsWindows()
                ? VirtualProtect(page, (nuint)Guard, accessible ? WindowsReadWrite : WindowsNoAccess, out _) != 0
                : Protect(page, (nuint)Guard, accessible ? ReadWrite : 0) == 0;
            if (!done)
            {
                throw new Win32Exception();
            }
        }
    }
}
