using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security;
using System.Text.Json;
using TransducerGen.TestSupport;

namespace TransducerGen.Benchmarks.Rules;

/// <summary>How the program that is measured is compiled.</summary>
internal enum Deployment
{
    Jit,
    ReadyToRun,
    NativeAot,
}

/// <summary>A project in a temporary folder that has some rules twice: as <c>[GeneratedRegex]</c>, and as <c>[SstReplace]</c>.</summary>
internal sealed class RuleProject(IReadOnlyList<Rule> rules) : IDisposable
{
    // The regex generator takes minutes for a longer pattern, so that is compiled at run time.
    private const int LongestGenerated = 20_000;

    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("transducergen-rules-");

    public string RegexSource => "using System.Text.RegularExpressions;\nstatic partial class Peers\n{\n" + Lines((rule, index) =>
        rule.Pattern.Length <= LongestGenerated
            ? $"[GeneratedRegex({Quote(rule.Pattern)}, (RegexOptions){rule.Options})] public static partial Regex R{index}();"
            : $"static Regex? s_{index}; public static Regex R{index}() => s_{index} ??= "
                + $"new({Quote(rule.Pattern)}, (RegexOptions){rule.Options | 8});") + "}\n";

    public string OurSource => "using System.Text.RegularExpressions;\nusing TransducerGen;\n" + Lines((rule, index) =>
        $"[SstReplace({Quote(rule.Pattern)}, {Quote(rule.Replacement)}, (RegexOptions){rule.Options})] static partial class R{index};");

    /// <summary>Of a library with just that source, built with no compiler server.</summary>
    public (double Seconds, long Bytes) CostOf(string source)
    {
        Write("<OutputType>Library</OutputType>", source);
        Dotnet("restore");
        var start = Stopwatch.GetTimestamp();
        Dotnet("build", "--no-restore", "--no-incremental", "-c", "Release", "-o", "out", "-p:UseSharedCompilation=false");
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, new FileInfo(PathOf("out/Rules.dll")).Length);
    }

    public Measurement[] Measure(Deployment deployment)
    {
        var main = "TransducerGen.Benchmarks.Rules.RuleTimer.Run(args[0],\n"
            + $"[{Lines((rule, index) => $"text => Peers.R{index}().Replace(text, {Quote(rule.Replacement)}),")}],\n"
            + $"[{Lines((_, index) => $"text => R{index}.Transform(text),")}]);";
        var publishing = deployment == Deployment.Jit ? "" : $"<RuntimeIdentifier>{PortableRuntime()}</RuntimeIdentifier>"
            + (deployment == Deployment.ReadyToRun ? "<PublishReadyToRun>true</PublishReadyToRun>" : "<PublishAot>true</PublishAot>");
        Write(
            "<OutputType>Exe</OutputType>" + publishing,
            RegexSource,
            OurSource,
            main,
            File.ReadAllText(Repository.PathOf("benchmarks/Rules/RuleTimer.cs")));
        File.WriteAllText(PathOf("rules.json"), JsonSerializer.Serialize([.. rules], RuleJson.Default.RuleArray));
        Dotnet("publish", "-c", "Release", "-o", "out");
        var printed = deployment == Deployment.NativeAot ? Run(PathOf("out/Rules"), "rules.json") : Dotnet("out/Rules.dll", "rules.json");
        return JsonSerializer.Deserialize(printed, RuleJson.Default.MeasurementArray)!;
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static string PortableRuntime() =>
        ((OperatingSystem.IsWindows() ? "win-" : OperatingSystem.IsMacOS() ? "osx-" : "linux-") + RuntimeInformation.ProcessArchitecture)
            .ToLowerInvariant();

    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(unit => unit is >= ' ' and <= '~' and not ('"' or '\\') ? $"{unit}" : $"\\u{(int)unit:X4}"))}\"";

    private static string Built(string project, string framework) =>
        SecurityElement.Escape(Repository.PathOf($"{project}/bin/{Configuration}/{framework}/TransducerGen.{project}.dll"));

    private string Lines(Func<Rule, int, string> line) => string.Concat(rules.Select((rule, index) => line(rule, index) + "\n"));

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private void Write(string properties, params string[] sources)
    {
        string[] parts = ["Core", "Compiler", "Generator", "Analyzers"];
        Array.ForEach(_folder.GetFiles("*.cs"), file => file.Delete());
        File.WriteAllText(PathOf("Rules.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings>{properties}
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{Built("Runtime", "net8.0")}" />
                <Analyzer Include="{string.Join(";", parts.Select(part => Built(part, "netstandard2.0")))}" />
              </ItemGroup>
              <Import Project="{SecurityElement.Escape(Repository.PathOf("build/TransducerGen.targets"))}" />
            </Project>
            """);
        foreach (var (index, source) in sources.Index())
        {
            File.WriteAllText(PathOf($"Source{index}.cs"), source);
        }
    }

    private string Dotnet(params string[] arguments) => Run("dotnet", arguments);

    private string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = _folder.FullName, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? printed
            : throw new InvalidOperationException($"'{program} {string.Join(" ", arguments)}' failed:\n{printed}");
    }
}
