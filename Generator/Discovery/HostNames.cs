using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Compiler.Emit;
using TransducerGen.Core;

namespace TransducerGen.Generator.Discovery;

/// <summary>Spells the names of a host, and derives the names of its generated class and file.</summary>
public static class HostNames
{
    // Leaves room in the 255 bytes of a file name, for projects that write generated files to disk.
    private const int ReadableLength = 60;

    /// <param name="namespaces">Unescaped, outermost first.</param>
    /// <param name="declarations">As in <see cref="HostType.Declarations"/>.</param>
    public static HostType Create(string assembly, IEnumerable<string> namespaces, IEnumerable<string> declarations, string name)
    {
        var space = string.Join(".", namespaces.Select(Spell));
        var heads = declarations.ToEquatableArray();
        var hash = HashOf(string.Join("\n", [assembly, space, .. heads]));
        return new(space, heads, FormattableString.Invariant($"{name.Substring(0, Math.Min(name.Length, ReadableLength))}_{hash:X8}"))
        {
            GetsInstance = name != InstanceName.Text,
        };
    }

    /// <summary>A class in the global namespace for a file of any name, as the command-line tool needs it.</summary>
    public static HostType ForFile(string assembly, string fileName)
    {
        var name = GeneratedMembers.Include(fileName) ? fileName + "_" : ToIdentifier(fileName);
        return Create(assembly, [], [$"static partial class {SpellType(name)}"], name);
    }

    /// <summary>As Visual Studio does for the namespace of a new file.</summary>
    public static string ToIdentifier(string name)
    {
        var identifier = string.Concat(name.Select(unit => SyntaxFacts.IsIdentifierPartCharacter(unit) ? unit : '_'));
        return identifier.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(identifier[0]) ? identifier : "_" + identifier;
    }

    public static string FileNameOf(HostType host) => host.UniqueName + ".g.cs";

    /// <summary>C# warns of a type name in lower case, and refuses some such as <c>record</c>, unless it is escaped.</summary>
    public static string SpellType(string name) => name.All(letter => letter is >= 'a' and <= 'z') ? "@" + name : Spell(name);

    private static string Spell(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    // FNV-1a, because string.GetHashCode differs from run to run.
    private static uint HashOf(string text) => text.Aggregate(2166136261, (hash, unit) => unchecked((hash ^ unit) * 16777619));
}
