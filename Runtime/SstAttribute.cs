namespace TransducerGen;

/// <summary>
/// Generates <c>Transform</c> methods in a partial class, struct or record from a definition in the <c>.sst</c> language.
/// Give either the definition's text or <see cref="File"/>.
/// </summary>
/// <example>
/// <code>
/// [Sst("state S { '_' { emit '-' }; any { emit it }; end -> accept }")]
/// static partial class Dashes;
///
/// [Sst(File = "Rules/CsvColumns.sst")]
/// static partial class CsvColumns;
/// </code>
/// </example>
// Interfaces and repeats get past C# so that TGEN003 can say what to write instead.
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, AllowMultiple = true, Inherited = false)]
public sealed class SstAttribute : Attribute
{
    /// <summary>Takes the definition from <see cref="File"/>.</summary>
    public SstAttribute()
    {
    }

    /// <summary>Takes the definition from a string.</summary>
    /// <param name="definition">Text in the <c>.sst</c> language.</param>
    public SstAttribute(string definition) => Definition = definition;

    /// <summary>The definition's text, or null if it is in <see cref="File"/>.</summary>
    public string? Definition { get; }

    /// <summary>
    /// The path of an <c>.sst</c> file of the project, with either slash. It is looked up beside the C# file,
    /// then from the project's folder, then as the ending of exactly one file's path.
    /// </summary>
    public string? File { get; set; }

    /// <summary>The form of machine to generate. The default is <see cref="SstBackend.Auto"/>.</summary>
    public SstBackend Backend { get; set; }
}
