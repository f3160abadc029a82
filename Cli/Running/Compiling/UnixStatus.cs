using System.Runtime.InteropServices;
using System.Text;

namespace TransducerGen.Cli.Running.Compiling;

/// <summary>
/// The kind, the mode and the owner of a file. .NET has no public way to ask for an owner. Its own native library has one,
/// with the same layout on every Unix, which the C library's <c>stat</c> lacks.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 512)]
internal readonly struct UnixStatus
{
    private const string Library = "libSystem.Native";
    private const int KindBits = 0xF000;

    [FieldOffset(4)]
    private readonly int _mode;

    [FieldOffset(8)]
    private readonly uint _owner;

    public UnixFileMode Mode => (UnixFileMode)(_mode & ~KindBits);

    public bool IsFolder => (_mode & KindBits) == 0x4000;

    public bool IsFile => (_mode & KindBits) == 0x8000;

    public bool IsLink => (_mode & KindBits) == 0xA000;

    public bool IsOwn => _owner == EffectiveUser();

    public bool IsRoots => _owner == 0;

    /// <summary>Of a link itself, and not of its target. Null if it cannot be told.</summary>
    public static UnixStatus? Of(string path)
    {
        try
        {
            return LinkStatus(Encoding.UTF8.GetBytes(path + "\0"), out var status) == 0 ? status : null;
        }
        catch (Exception exception) when (exception is DllNotFoundException or EntryPointNotFoundException)
        {
            return null;
        }
    }

    [DllImport(Library, EntryPoint = "SystemNative_LStat")]
    private static extern int LinkStatus(byte[] path, out UnixStatus status);

    [DllImport(Library, EntryPoint = "SystemNative_GetEUid")]
    private static extern uint EffectiveUser();
}
