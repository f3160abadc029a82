using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Compiler.Emit;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Decides whether a type can take the generated members, and how the generated part must declare it.</summary>
internal static class HostReader
{
    /// <returns>Null if it cannot, and then the reasons are added to <paramref name="faults"/>.</returns>
    public static HostType? Read(INamedTypeSymbol type, Compilation compilation, List<Fault> faults, CancellationToken cancellation)
    {
        List<INamedTypeSymbol> nesting = [];
        for (var outer = type; outer is not null; outer = outer.ContainingType)
        {
            nesting.Insert(0, outer);
        }

        List<string> namespaces = [];
        for (var outer = type.ContainingNamespace; !outer.IsGlobalNamespace; outer = outer.ContainingNamespace)
        {
            namespaces.Insert(0, outer.Name);
        }

        var host = HostNames.Create(type.ContainingAssembly.Name, namespaces, nesting.Select(HeadOf), type.Name);
        var reasons = nesting.SelectMany(outer => FaultsOfParts(outer, cancellation)).Concat(FaultsOfHost(type, host)).ToList();
        faults.AddRange(reasons);
        return reasons.Count == 0 ? host with { GetsInstance = InstanceName.IsFreeIn(type, compilation, cancellation) } : null;
    }

    private static string HeadOf(INamedTypeSymbol type)
    {
        var keyword = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Interface, _) => "interface",
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (_, true) => "record",
            _ => "class",
        };
        var parameters = string.Join(", ", type.TypeParameters.Select(parameter => HostNames.SpellType(parameter.Name)));
        return $"partial {keyword} {HostNames.SpellType(type.Name)}{(type.Arity == 0 ? "" : $"<{parameters}>")}";
    }

    private static IEnumerable<Fault> FaultsOfParts(INamedTypeSymbol type, CancellationToken cancellation)
    {
        foreach (var part in type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>())
        {
            var name = Place.Of(part.Identifier);
            if (part.Modifiers.Any(SyntaxKind.FileKeyword))
            {
                yield return Unusable(
                    name, $"'{type.Name}' is file-local, so a generated file cannot add to it. Remove the 'file' modifier.");
            }

            if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                var fault = Unusable(
                    name, $"'{type.Name}' must be partial, so that a generated file can add to it. Add the 'partial' modifier.");
                yield return fault with { Mend = new(MendKind.AddPartial, name) };
            }
        }
    }

    private static IEnumerable<Fault> FaultsOfHost(INamedTypeSymbol type, HostType host)
    {
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
        {
            yield return Unusable(
                Place.Of(type.Locations[0]),
                $"'{type.Name}' cannot hold a transducer. Put the attribute on a partial class, struct or record.");
        }

        ISymbol[] named = [type, .. type.TypeParameters, .. type.GetMembers()];
        foreach (var symbol in named.Where(GeneratedMembers.ClashWith))
        {
            // The analyzer sees the generated members too.
            var ownParts = symbol.Locations.Where(location =>
                location.SourceTree?.FilePath.EndsWith(HostNames.FileNameOf(host), StringComparison.Ordinal) == false);
            if (ownParts.FirstOrDefault() is { } own)
            {
                yield return Unusable(Place.Of(own), $"'{symbol.Name}' clashes with the generated method of that name. Rename it.");
            }
        }
    }

    private static Fault Unusable(Place place, string message) => new(FindingKind.Host, place, message) { NeedsGenerator = true };
}
