using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace TransducerGen;

/// <summary>
/// Generates <c>Transform</c> methods in a partial class, struct or record that give the result of
/// <see cref="Regex.Replace(string, string, string, RegexOptions)"/> in linear time.
/// Matching is culture-invariant, and a surrogate pair is one character unless <see cref="Characters"/> says otherwise.
/// </summary>
/// <example>
/// <code>
/// [SstReplace(@"\s+", " ")]
/// static partial class CollapseSpaces;
/// </code>
/// </example>
// Interfaces and repeats get past C# so that TGEN003 can say what to write instead.
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, AllowMultiple = true, Inherited = false)]
public sealed class SstReplaceAttribute : Attribute
{
    /// <summary>Generates methods that take a <see cref="TransducerEvaluator"/>, which gives the text for each match.</summary>
    /// <param name="pattern">A .NET regular expression.</param>
    public SstReplaceAttribute([StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
        : this(pattern, "", RegexOptions.None)
    {
    }

    /// <summary>
    /// Generates methods that take a <see cref="TransducerEvaluator"/>, for a pattern that is read with the given options.
    /// </summary>
    /// <param name="pattern">A .NET regular expression.</param>
    /// <param name="options">How the pattern is read and matched.</param>
    public SstReplaceAttribute([StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern, RegexOptions options)
        : this(pattern, "", options)
    {
    }

    /// <summary>Replaces every match of a pattern.</summary>
    /// <param name="pattern">A .NET regular expression.</param>
    /// <param name="replacement">The text for each match, with substitutions such as <c>$1</c> and <c>${name}</c>.</param>
    public SstReplaceAttribute([StringSyntax(StringSyntaxAttribute.Regex)] string pattern, string replacement)
        : this(pattern, replacement, RegexOptions.None)
    {
    }

    /// <summary>Replaces every match of a pattern that is read with the given options.</summary>
    /// <param name="pattern">A .NET regular expression.</param>
    /// <param name="replacement">The text for each match, with substitutions such as <c>$1</c> and <c>${name}</c>.</param>
    /// <param name="options">How the pattern is read and matched.</param>
    public SstReplaceAttribute(
        [StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern, string replacement, RegexOptions options)
    {
        Pattern = pattern;
        Replacement = replacement;
        Options = options;
    }

    /// <summary>The regular expression.</summary>
    public string Pattern { get; }

    /// <summary>The text for each match; empty if an evaluator gives it.</summary>
    public string Replacement { get; }

    /// <summary>How the pattern is read and matched.</summary>
    public RegexOptions Options { get; }

    /// <summary>The form of machine to generate. The default is <see cref="SstBackend.Auto"/>.</summary>
    public SstBackend Backend { get; set; }

    /// <summary>What the pattern takes for one character. The default is <see cref="SstCharacters.CodePoints"/>.</summary>
    public SstCharacters Characters { get; set; }
}
