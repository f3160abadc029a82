using System.Text;

namespace TransducerGen.Package.Tests;

/// <summary>A user's folder outside the repository.</summary>
public sealed class Consumer(PackedFeed feed, string folder)
{
    public const string Executable = "<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>";

    public string PackageReference => $"""<PackageReference Include="TransducerGen" Version="{feed.Version}" />""";

    public string PathOf(string path) => Path.Combine(folder, path);

    public void Write(string path, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
        File.WriteAllText(PathOf(path), text, encoding ?? new UTF8Encoding());
    }

    public void WriteProject(string name, string properties, string items) => Write(name + ".csproj", $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <NuGetAudit>false</NuGetAudit><UseAppHost>false</UseAppHost><EnableNETAnalyzers>false</EnableNETAnalyzers>
            {properties}
          </PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>
        """);

    public Task<Command> DotnetAsync(params string[] arguments) => Command.RunAsync("dotnet", folder, arguments, feed.RestoredPackages);

    /// <summary>With the compiler server off: a warm one would hide an assembly that the package lacks.</summary>
    public Task<Command> BuildAsync(params string[] arguments) =>
        DotnetAsync(["msbuild", "-restore", "-terminalLogger:off", "-verbosity:quiet", "-p:UseSharedCompilation=false", .. arguments]);

    /// <summary>Builds the project named App, and gives what it prints.</summary>
    public async Task<string> BuildAndRunAsync()
    {
        (await BuildAsync()).AssertSuccess();
        return (await DotnetAsync("bin/Debug/net10.0/App.dll")).AssertSuccess().Output;
    }
}
