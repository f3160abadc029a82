using System.Diagnostics;
using System.Text;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Runs programs that the solution has built.</summary>
internal static class Programs
{
    /// <summary>A file among the build outputs of a project, in the configuration of the tests.</summary>
    public static string OutputOf(string project, string file) =>
        Repository.PathOf($"{project}/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name}/{file}");

    public static ProcessStartInfo Sample(string name, params string[] arguments) =>
        StartInfo(OutputOf($"samples/{name}", $"net10.0/{name}.dll"), arguments);

    public static ProcessStartInfo StartInfo(string assembly, params string[] arguments) => new("dotnet", [assembly, .. arguments])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardOutputEncoding = Encoding.UTF8,
    };

    public static async Task<(int Status, string Output, string Errors)> RunAsync(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, texts[0].ReplaceLineEndings("\n"), texts[1]);
    }

    public static async Task<string> ReadUntilAsync(StreamReader reader, string text)
    {
        while (await reader.ReadLineAsync(TestContext.Current.CancellationToken) is { } line)
        {
            if (line.Contains(text))
            {
                return line;
            }
        }

        throw new EndOfStreamException($"No line had '{text}'.");
    }
}
