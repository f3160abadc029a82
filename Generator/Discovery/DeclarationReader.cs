using Microsoft.CodeAnalysis;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Reads a type that has <c>[Sst]</c> or <c>[SstReplace]</c>, for the generator and the analyzer alike.</summary>
public static class DeclarationReader
{
    public const string SstAttribute = "TransducerGen.SstAttribute";
    public const string ReplaceAttribute = "TransducerGen.SstReplaceAttribute";

    /// <returns>Null if the type has neither attribute.</returns>
    public static Declaration? Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var attributes = type.GetAttributes().Where(IsOurs).ToList();
        if (attributes.Count == 0)
        {
            return null;
        }

        List<Fault> faults = [];
        var host = HostReader.Read(type, compilation, faults, cancellation);
        host = host is null ? null : host with { TakesEvaluator = AttributeReader.TakesEvaluator(attributes[0]) };
        var arguments = attributes.Select(attribute => new AttributeReader(attribute, compilation, faults, cancellation).Read())
            .ToEquatableArray();
        faults.AddRange(arguments.Skip(1).Select(extra => new Fault(
            FindingKind.Host,
            extra.Place,
            $"'{type.Name}' already has a definition, and a type can have only one. Give this one a type of its own, "
            + "or put several 'replace' rules in one 'rewrite' definition.")));
        return new(host, MetadataNameOf(type), arguments, [.. faults]);
    }

    private static bool IsOurs(AttributeData attribute) =>
        attribute.AttributeClass is { Name: "SstAttribute" or "SstReplaceAttribute", TypeKind: TypeKind.Class } type
        && MetadataNameOf(type) is SstAttribute or ReplaceAttribute;

    private static string MetadataNameOf(ISymbol symbol)
    {
        var name = symbol.MetadataName;
        for (var outer = symbol.ContainingSymbol;
            outer is not (null or INamespaceSymbol { IsGlobalNamespace: true });
            outer = outer.ContainingSymbol)
        {
            name = outer.MetadataName + (outer is INamespaceSymbol ? "." : "+") + name;
        }

        return name;
    }
}
