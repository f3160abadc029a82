using System.ComponentModel;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.CompilerServices;

namespace TransducerGen.Generator.Tests;

/// <summary>Libraries ship with generated code inside, so what a release generated must run on every later runtime.</summary>
public class ReleasedCodeTests
{
    private const string Services = "TransducerGen.CompilerServices";

    [Fact]
    [Trait("Covers", "Vectors")]
    public void It_agrees_with_the_interpreter() => AssertAgreement(ReleasedCode.Compile());

    [Fact]
    public void It_agrees_with_the_interpreter_on_the_runtime_for_NET_Standard() =>
        AssertAgreement(ReleasedCode.Compile(Programs.OutputOf("Runtime", "netstandard2.0/TransducerGen.Runtime.dll")));

    [Fact]
    public void It_uses_every_shipped_member()
    {
        var compilation = ReleasedCode.Compilation;
        var used = compilation.SyntaxTrees.SelectMany(tree => SymbolsIn(compilation.GetSemanticModel(tree))).OfType<ISymbol>()
            .Select(symbol => symbol.OriginalDefinition.GetDocumentationCommentId()).ToHashSet();
        var shipped = File.ReadAllText(Repository.PathOf("Runtime/PublicAPI.Shipped.txt"));
        var types = typeof(Put).Assembly.ExportedTypes.Where(type => type.Namespace == Services)
            .Select(type => compilation.GetTypeByMetadataName(type.FullName!)!);

        var unused = types.SelectMany(type => type.GetMembers())
            .Where(member =>
                member.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal)
            .Where(member => member is not (IMethodSymbol { AssociatedSymbol: not null } or { IsImplicitlyDeclared: true }))
            .Where(member => shipped.Contains(member.ToDisplayString(ShippedFormat), StringComparison.Ordinal))
            .Where(member => !used.Contains(member.GetDocumentationCommentId()))
            .Select(member => $"{member.ContainingType.Name}.{member.Name}");

        // No release wrote these constants by name. Its tables hold the first as a number.
        Assert.Equal("Mapping.Identity Marks.Rows Outcome.Accepted", string.Join(' ', unused.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void The_types_for_generated_code_are_hidden_from_completion()
    {
        var shown = typeof(Put).Assembly.ExportedTypes.Where(type => type.Namespace == Services && !type.IsNested)
            .Where(type => type.GetCustomAttribute<EditorBrowsableAttribute>()?.State != EditorBrowsableState.Never);

        Assert.Empty(shown);
    }

    // As the list of shipped members spells them.
    private static SymbolDisplayFormat ShippedFormat { get; } = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeContainingType | SymbolDisplayMemberOptions.IncludeParameters,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeModifiers,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
            | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
            | SymbolDisplayMiscellaneousOptions.IncludeNotNullableReferenceTypeModifier);

    private static IEnumerable<ISymbol?> SymbolsIn(SemanticModel model) =>
        model.SyntaxTree.GetRoot().DescendantNodes().Select(node => SymbolOf(node, model));

    private static ISymbol? SymbolOf(SyntaxNode node, SemanticModel model) => node switch
    {
        MethodDeclarationSyntax => (model.GetDeclaredSymbol(node) as IMethodSymbol)?.OverriddenMethod,
        SimpleNameSyntax or ObjectCreationExpressionSyntax or ConstructorInitializerSyntax => model.GetSymbolInfo(node).Symbol,
        _ => null,
    };

    private static void AssertAgreement(IReadOnlyList<Transducer> transducers)
    {
        var random = Seeds.For(60);
        Assert.NotEmpty(transducers);
        foreach (var transducer in transducers)
        {
            foreach (var length in RandomInputs.Lengths.Concat(RandomInputs.Lengths).Append(3_000).Append(70_000))
            {
                var input = RandomInputs.Text(transducer.Job.Machine, random, length);
                Agreement.Check(transducer, input, random);
                Agreement.CheckUtf8(transducer, RandomInputs.Damaged(input, random), [Agreement.RandomReads(random, length)]);
            }
        }
    }
}
