using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.Analyzers.Tests.Harness;

internal sealed record BuildResult(
    TestProject Project,
    ImmutableArray<Diagnostic> FromGenerator,
    ImmutableArray<Diagnostic> FromAnalyzers,
    ImmutableArray<Diagnostic> FromCompiler,
    byte[] Image)
{
    private Assembly? _assembly;

    public IEnumerable<Diagnostic> Diagnostics => [.. FromGenerator, .. FromAnalyzers, .. FromCompiler];

    /// <summary>A type of a project that has built without any diagnostic.</summary>
    public Type TypeNamed(string name)
    {
        Assert.Empty(Diagnostics);
        return (_assembly ??= Assembly.Load(Image)).GetType(name, throwOnError: true)!;
    }

    public string Transform(string typeName, string input)
    {
        var type = TypeNamed(typeName);
        var closed = type.IsGenericTypeDefinition ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(int))]) : type;
        return closed.GetMethod("Transform", [typeof(string)])!.CreateDelegate<Func<string, string>>()(input);
    }

    /// <summary>Asserts that there is one diagnostic in all, with this id, on this text, and with these words in its message.</summary>
    public Diagnostic AssertOnly(string id, string text, params string[] words)
    {
        var diagnostic = Assert.Single(Diagnostics);
        Assert.Equal((id, text), (diagnostic.Id, TextAt(diagnostic.Location)));
        Assert.All(words, word => Assert.Contains(word, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal));
        return diagnostic;
    }

    private string TextAt(Location location)
    {
        if (location == Location.None)
        {
            return "";
        }

        var lines = location.GetLineSpan();
        var source = Project.Sources.Find(source => source.Path == lines.Path).Text;
        var text = source is null
            ? Project.Files.First(file => file.Path == lines.Path).GetText() ?? SourceText.From("")
            : SourceText.From(source);
        Assert.Equal(text.Lines.GetLinePositionSpan(location.SourceSpan), lines.Span);
        return text.ToString(location.SourceSpan);
    }
}
