using System.Text;
using Microsoft.Win32.SafeHandles;

namespace TransducerGen.Cli;

/// <summary>The standard streams, and which of them a person is looking at.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public bool InputIsKeyboard { get; init; }

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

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
        };
    }

    public void Print(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        Output.Flush();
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
