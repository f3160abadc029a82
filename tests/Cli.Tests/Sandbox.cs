using System.Diagnostics;
using System.Text;
using TransducerGen.Cli.Commands;

namespace TransducerGen.Cli.Tests;

internal sealed record Outcome(int Status, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);
}

/// <summary>A temporary folder, and the tool run in this process.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("transducergen-").FullName;

    public string Cache => Path.Combine(Folder, "cache");

    /// <summary>The tool in a folder, as a process of its own. Its cache is under a file, so it has none.</summary>
    public static Process Start(string folder, params string[] args)
    {
        var tool = Path.Combine(folder, "TransducerGen.Cli.dll");
        return Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [tool, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["XDG_CACHE_HOME"] = tool },
        })!;
    }

    public static string Example(string name) => Repository.PathOf($"examples/{name}.sst");

    public static Outcome Run(params string[] args) => Run([], args);

    public static Outcome Run(byte[] input, params string[] args) => Run(new MemoryStream(input), terminal => terminal, args);

    public static Outcome Run(Stream input, Func<Terminal, Terminal> adjust, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var status = Tool.Run(args, adjust(new(input, output, error)));
        return new((int)status, output.ToArray(), error.ToString());
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
