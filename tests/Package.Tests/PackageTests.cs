using System.IO.Compression;
using TransducerGen.Package.Tests;

[assembly: AssemblyFixture(typeof(PackedFeed))]

namespace TransducerGen.Package.Tests;

public class PackageTests(PackedFeed feed)
{
    [Fact]
    public void The_solution_packs_into_the_library_and_the_tool()
    {
        string[] expected = [$"TransducerGen.{feed.Version}.nupkg", $"TransducerGen.Cli.{feed.Version}.nupkg"];

        Assert.Equal(expected, Directory.GetFiles(feed.Folder, "*.nupkg").Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("nupkg", "README.md", "docs/diagnostics.md", "build/TransducerGen.props", "buildTransitive/TransducerGen.targets")]
    [InlineData("nupkg", "lib/net8.0/TransducerGen.Runtime.xml", "lib/netstandard2.0/TransducerGen.Runtime.xml")]
    [InlineData("nupkg", "analyzers/dotnet/cs/TransducerGen.CodeFixes.dll")]
    [InlineData("snupkg", "lib/net8.0/TransducerGen.Runtime.pdb", "lib/netstandard2.0/TransducerGen.Runtime.pdb")]
    public void The_package_holds_what_a_build_would_not_miss(string extension, params string[] entries)
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"TransducerGen.{feed.Version}.{extension}"));

        Assert.All(entries, entry => Assert.Contains(entry, package.Entries.Select(found => found.FullName)));
    }

    [Fact]
    public async Task The_tool_installs_and_runs()
    {
        var user = feed.NewConsumer("Tool");
        user.Write("Reverse.sst", Repository.Example("Reverse"));
        user.Write("input.txt", "stressed");

        string[] install =
            ["tool", "install", "TransducerGen.Cli", "--version", feed.Version, "--tool-path", "tools", "--source", feed.Folder];
        (await user.DotnetAsync(install)).AssertSuccess();
        var run = await Command.RunAsync(user.PathOf("tools/transducergen"), user.PathOf("."), ["run", "Reverse.sst", "input.txt"]);

        Assert.Equal("desserts", run.AssertSuccess().Output);
    }
}
