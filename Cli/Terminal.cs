using System.Text;
using Microsoft.Win32.SafeHandles;

namespace TransducerGen.Cli;

/// <summary>The tool's surroundings: the standard streams, which of them a person is looking at, and the user's cache.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public bool InputIsKeyboard { get; init; }

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Null for no cache.</summary>
    public string? CacheFolder { get; init; }

    public Thresholds Thresholds { get; init; } = Thresholds.Default;

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = new UTF8Encoding();
        }

        return new(Console.OpenStandardInput(), OpenOutput(), Console.Error)
        {
            InputIsKeyboard = !Console.IsInputRedirected,
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
            CacheFolder = DefaultCacheFolder(),
        };
    }

    public void Print(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        Output.Flush();
    }

    /// <summary>Where the platform keeps a user's caches; null if the user has no such place.</summary>
    private static string? DefaultCacheFolder()
    {
        var named = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") ?? "";
        var caches = Path.IsPathFullyQualified(named) ? named
            : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        return Path.IsPathFullyQualified(caches) ? Path.Combine(caches, ToolName.Text) : null;
    }

    // The console's own stream hides a broken pipe, so that "run | head" would read an endless input for ever.
    // Files stay with it, as a FileStream would not move the offset that the shell shares between commands.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
            {
                return direct;
            }

            direct.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
