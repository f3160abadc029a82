using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Compiler.Emit;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>The class for a file that no attribute names: the file's name, in the root namespace plus the file's folders.</summary>
internal sealed record FileHost(FilePath Path, EquatableArray<string> Namespaces, string Name)
{
    public string FullName => string.Join(".", [.. Namespaces, Name]);

    public static FileHost Of(FilePath path, string rootNamespace)
    {
        var parts = (path.InProject ?? Paths.NameOf(path.Full)).Split('/');
        var namespaces = parts.Take(parts.Length - 1).Prepend(rootNamespace)
            .SelectMany(part => part.Split(['.'], StringSplitOptions.RemoveEmptyEntries));
        return new(path, namespaces.Select(HostNames.ToIdentifier).ToEquatableArray(), parts[^1][..^SstFile.Extension.Length]);
    }

    public HostType ToHostType(string assembly) =>
        HostNames.Create(assembly, Namespaces, [$"static partial class {HostNames.SpellType(Name)}"], Name);

    /// <summary>Whether the project has a part of this class, in which the name of the generated property is taken.</summary>
    public bool HasOwnInstance(Compilation compilation, CancellationToken cancellation) =>
        compilation.Assembly.GetTypeByMetadataName(FullName) is { } type && !InstanceName.IsFreeIn(type, compilation, cancellation);

    /// <summary>Why the class cannot be declared beside those of the project's other files; null if it can.</summary>
    public Fault? FaultAmong(IReadOnlyList<FileHost> all)
    {
        if (!SyntaxFacts.IsValidIdentifier(Name))
        {
            return Unusable($"'{Name}' is not a C# identifier");
        }

        if (GeneratedMembers.Include(Name))
        {
            return Unusable($"'{Name}' is the name of a generated method");
        }

        if (all.First(other => other.Name == Name && other.Namespaces == Namespaces) is var first && first != this)
        {
            return Unusable($"'{first.Path}' already becomes '{FullName}'");
        }

        return all.FirstOrDefault(other => other.Namespaces.Take(Namespaces.Count + 1).SequenceEqual(Namespaces.Append(Name))) is { } inner
            ? Unusable($"'{FullName}' is a namespace of '{inner.Path}'")
            : null;
    }

    public Fault Unusable(string reason) => new(
        FindingKind.Host,
        Place.StartOf(Path.Given),
        $"'{Path}' cannot become a class: {reason}. Rename the file, or name it in [Sst(File = \"{Path}\")] on a class of your own.")
    { NeedsGenerator = true };
}
