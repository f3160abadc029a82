using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Where each identifier of a project stands, in generated files too.</summary>
internal sealed class NameIndex
{
    private readonly ILookup<string, SyntaxToken> _tokens;
    private readonly List<string> _disabledCode;
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];

    public NameIndex(Compilation compilation, CancellationToken cancellation)
    {
        Compilation = compilation;
        var roots = compilation.SyntaxTrees.Select(tree => tree.GetRoot(cancellation)).ToList();
        _tokens = roots.SelectMany(root => root.DescendantTokens(descendIntoTrivia: true))
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .ToLookup(token => token.ValueText);
        _disabledCode =
        [
            .. roots.Where(root => root.ContainsDirectives).SelectMany(root => root.DescendantTrivia())
                .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia)).Select(trivia => trivia.ToString()),
        ];
    }

    public Compilation Compilation { get; }

    public IEnumerable<SyntaxToken> this[string name] => _tokens[name];

    public SemanticModel ModelOf(SyntaxTree tree) =>
        _models.TryGetValue(tree, out var model) ? model : _models[tree] = Compilation.GetSemanticModel(tree);

    public bool Contains(string name) => _tokens.Contains(name) || IsInDisabledCode(name);

    /// <summary>Whether code for another configuration may use it.</summary>
    public bool IsInDisabledCode(string name) => _disabledCode.Exists(code => code.Contains(name));
}
