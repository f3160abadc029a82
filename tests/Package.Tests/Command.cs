using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace TransducerGen.Package.Tests;

/// <summary>A program that has run to its end.</summary>
public sealed partial record Command(int ExitCode, string Output, string Error)
{
    /// <summary>The errors and warnings that MSBuild printed, in order of text, as in <c>R.sst(1,2): error TGEN001</c>.</summary>
    public IEnumerable<string> Diagnostics =>
        DiagnosticPattern().Matches(Output).Select(match => match.Value).Order(StringComparer.Ordinal);

    public static async Task<Command> RunAsync(string program, string folder, IEnumerable<string> arguments, string? packageFolder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // The build that runs the tests leaves its own SDK's paths here.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // These processes end before profile-guided compilation can pay for itself.
        start.Environment["DOTNET_TieredPGO"] = "0";
        if (packageFolder is not null)
        {
            start.Environment["NUGET_PACKAGES"] = packageFolder;
        }

        var cancellation = TestContext.Current.CancellationToken;
        using var process = Process.Start(start)!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        return new(process.ExitCode, streams[0], streams[1]);
    }

    public Command AssertSuccess()
    {
        Assert.True(ExitCode == 0 && !Diagnostics.Any(), Output + Error);
        return this;
    }

    [GeneratedRegex(@"[^/\\\n]*: (error|warning) [A-Z]+[0-9]+")]
    private static partial Regex DiagnosticPattern();
}
