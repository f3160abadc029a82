using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>The content of an additional file: its definition, why it cannot be read, or neither if it is binary.</summary>
public sealed record SstFile(FilePath Path, LocatedDefinition? Definition, Fault? Fault)
{
    public const string Extension = ".sst";

    public static bool HasExtension(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    public static SstFile Read(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation)
    {
        var path = FilePath.Of(file, options);
        return path.IsBinary ? new(path, null, null) : file.GetText(cancellation) switch
        {
            null => Unreadable("cannot be read. Check that it exists and holds text."),
            var text when DependsOnCodePage(text) =>
                Unreadable($"is not valid UTF-8, and is probably {text.Encoding!.WebName}. Save it as UTF-8."),
            var text => Readable(text.ToString()),
        };

        SstFile Readable(string text) => new(path, new(new SstSource(text), TextMap.OfFile(file.Path, text)), null);

        SstFile Unreadable(string reason) => new(path, null, new(FindingKind.File, Place.StartOf(file.Path), $"'{path}' {reason}"));
    }

    // On Windows the compiler falls back on the system's code page, so another machine would read other characters.
    internal static bool DependsOnCodePage(SourceText text) =>
        text.Encoding is not (null or UTF8Encoding or UnicodeEncoding or UTF32Encoding) && text.ToString().Any(unit => unit > 127);
}
