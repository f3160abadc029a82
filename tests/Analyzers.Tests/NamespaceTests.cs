using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.Analyzers.Tests;

/// <summary>Keeps the product in layers. It reads the source, since an assembly does not show where its constants came from.</summary>
public sealed class NamespaceTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Collections.Immutable;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.Preview, preprocessorSymbols: ["NET", "NET8_0_OR_GREATER"]);

    [Fact]
    public void No_namespaces_of_the_product_use_each_other()
    {
        var uses = UsesIn(ProductSources());
        Assert.Contains(uses, use => use is { From: "TransducerGen.Cli", To: "TransducerGen.Core" });

        // The runtime's second namespace is no layer: it hides from users the subclasses and parts of the types in the first.
        uses.RemoveAll(use => use is { From: "TransducerGen", To: "TransducerGen.CompilerServices" });

        var circular = Circular(uses);
        Assert.True(circular.Count == 0, $"Namespaces use each other. Move a type to end it:\n{string.Join("\n", circular)}");
    }

    [Fact]
    public void A_circle_is_found_through_a_constant_an_extension_method_and_an_enclosing_namespace()
    {
        string[] sources =
        [
            "namespace A; public class First { int size = B.Second.Size; }",
            "using A.Inner; namespace B; public class Second { public const int Size = 1; int twice = 2.Twice(); }",
            "namespace A.Inner; public static class Third { static First first; public static int Twice(this int n) => 2 * n; }",
            "namespace Outside; public class Fourth : A.First { }",
        ];

        var circular = Circular(UsesIn(sources.Select(source => CSharpSyntaxTree.ParseText(source, Syntax))));

        Assert.Equal(["A uses B: Second", "A.Inner uses A: First", "B uses A.Inner: Third"], circular);
    }

    /// <summary>A line for each pair of namespaces that is a step of a circle.</summary>
    private static List<string> Circular(List<Use> uses)
    {
        var steps = uses.GroupBy(use => (use.From, use.To), use => use.Type).ToList();
        var used = steps.ToLookup(step => step.Key.From, step => step.Key.To);
        return
        [
            .. from step in steps
               where Reaches(step.Key.To, step.Key.From, [])
               orderby step.Key
               select $"{step.Key.From} uses {step.Key.To}: {string.Join(", ", step)}",
        ];

        bool Reaches(string start, string goal, HashSet<string> seen) =>
            start == goal || (seen.Add(start) && used[start].Any(next => Reaches(next, goal, seen)));
    }

    private static IEnumerable<SyntaxTree> ProductSources() =>
        from project in Directory.GetDirectories(Repository.Root)
        where Directory.GetFiles(project, "*.csproj").Length > 0 && Path.GetFileName(project) != "benchmarks"
        from file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
        where Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
        select CSharpSyntaxTree.ParseText(File.ReadAllText(file), Syntax);

    private static List<Use> UsesIn(IEnumerable<SyntaxTree> sources)
    {
        var roslyn = new[] { typeof(Compilation), typeof(CSharpCompilation), typeof(Workspace) }
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location));
        var usings = CSharpSyntaxTree.ParseText(ImplicitUsings, Syntax);
        var compilation = CSharpCompilation.Create("Product", [.. sources, usings], [.. Net80.References.All, .. roslyn]);
        return [.. compilation.SyntaxTrees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from declaration in model.SyntaxTree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
        from name in declaration.DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = model.GetSymbolInfo(name).Symbol
        let type = symbol as INamedTypeSymbol ?? symbol?.ContainingType
        where type is { DeclaringSyntaxReferences.IsEmpty: false, IsTupleType: false, IsAnonymousType: false }
        let use = new Use(declaration.Name.ToString(), type.ContainingNamespace.ToDisplayString(), type.Name)
        where use.From != use.To
        select use;

    private sealed record Use(string From, string To, string Type);
}
