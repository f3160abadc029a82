using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.Analyzers.Tests.Harness;

/// <param name="text">Null for a file that cannot be read.</param>
internal sealed class TestFile(string path, string? text, string? link = null, Encoding? encoding = null) : AdditionalText
{
    public override string Path => path;

    public string? Link => link;

    public override SourceText? GetText(CancellationToken cancellationToken = default) =>
        text is null ? null : SourceText.From(text, encoding);
}
