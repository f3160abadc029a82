using System.IO.Compression;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Package.Tests;

/// <summary>The packed assemblies in the compiler of the .NET 8 SDK, whose libraries this project references.</summary>
public class OldestCompilerTests(PackedFeed feed)
{
    private static readonly Version Oldest = new(4, 8, 0, 0);

    [Fact]
    public void No_packed_assembly_references_a_newer_compiler()
    {
        var package = new UnpackedPackage(feed);

        var references = package.CompilerParts.SelectMany(path => package.LoadFromPath(path).GetReferencedAssemblies());

        var ofRoslyn = references.Where(name => name.Name!.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal));
        Assert.Equal([Oldest], ofRoslyn.Select(name => name.Version).Distinct());
    }

    [Fact]
    public async Task It_runs_the_generator_and_the_analyzers()
    {
        const string Source = """
            [TransducerGen.SstReplace("[0-9]+", "#")] public static partial class Digits { }
            [TransducerGen.Sst("state A { any -> B; end -> accept }; state B { any -> A }")] partial class Even { }
            """;
        var (package, cancellation) = (new UnpackedPackage(feed), TestContext.Current.CancellationToken);
        var parts = package.CompilerParts.Where(path => !path.Contains("CodeFixes"))
            .Select(path => new AnalyzerFileReference(path, package)).ToList();
        var libraries = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains("Native")).Append(package.Runtime).Select(path => MetadataReference.CreateFromFile(path));
        var tree = CSharpSyntaxTree.ParseText(Source, cancellationToken: cancellation);
        using var image = new MemoryStream();

        CSharpGeneratorDriver.Create(parts.SelectMany(part => part.GetGenerators(LanguageNames.CSharp))).RunGeneratorsAndUpdateCompilation(
            CSharpCompilation.Create("App", [tree], libraries, new(OutputKind.DynamicallyLinkedLibrary)), out var output, out var errors,
                cancellation);
        var analyzed = output.WithAnalyzers([.. parts.SelectMany(part => part.GetAnalyzers(LanguageNames.CSharp))]);
        var warning = Assert.Single(await analyzed.GetAnalyzerDiagnosticsAsync(cancellation));

        Assert.Equal(Oldest, typeof(Compilation).Assembly.GetName().Version);
        Assert.Empty(errors);
        Assert.Equal($"{PackedFeed.RepositoryUrl}/blob/HEAD/docs/diagnostics.md#tgen012", warning.Descriptor.HelpLinkUri);
        Assert.True(output.Emit(image, cancellationToken: cancellation).Success);
        image.Position = 0;
        Assert.Equal(
            "a#", package.LoadFromStream(image).GetType("Digits")!.GetMethod("Transform", [typeof(string)])!.Invoke(null, ["a12"]));
    }

    private sealed class UnpackedPackage : AssemblyLoadContext, IAnalyzerAssemblyLoader
    {
        public UnpackedPackage(PackedFeed feed)
        {
            var folder = feed.NewConsumer($"Unpacked{Guid.NewGuid():N}");
            ZipFile.ExtractToDirectory(Path.Combine(feed.Folder, $"TransducerGen.{feed.Version}.nupkg"), folder.PathOf("."));
            CompilerParts = [.. Directory.GetFiles(folder.PathOf("analyzers/dotnet/cs"), "*.dll").Select(Path.GetFullPath)];
            Runtime = Path.GetFullPath(folder.PathOf("lib/net8.0/TransducerGen.Runtime.dll"));
        }

        public string[] CompilerParts { get; }

        public string Runtime { get; }

        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => LoadFromAssemblyName(AssemblyName.GetAssemblyName(fullPath));

        // From memory, so that the folder can be deleted.
        protected override Assembly? Load(AssemblyName assemblyName) =>
            CompilerParts.Append(Runtime).FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == assemblyName.Name) is { } found
                ? LoadFromStream(new MemoryStream(File.ReadAllBytes(found)))
                : null;
    }
}
