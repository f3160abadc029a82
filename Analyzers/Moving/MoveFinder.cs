using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Analyzers.Moving;

/// <summary>
/// Finds what can be moved in one file, for the analyzer and the fix alike. It binds only code that calls a <c>Replace</c>.
/// </summary>
public sealed class MoveFinder
{
    private const string InvariantCaseOption = "transducergen_allow_invariant_case";

    // Keeps the search for the longest chain linear in the length of a method.
    private const int MaxStatements = 24;

    private readonly SemanticModel _model;
    private readonly StepReader _steps;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<SyntaxNode> _seen = [];
    private readonly List<Move> _moves = [];

    private MoveFinder(SemanticModel model, bool allowsInvariantCase, CancellationToken cancellation) =>
        (_model, _steps, _cancellation) = (model, new(model, allowsInvariantCase, cancellation), cancellation);

    public static bool CanHaveHosts(SemanticModel model) =>
        model.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp7_3 }
        && model.Compilation.GetTypeByMetadataName(DeclarationReader.ReplaceAttribute) is not null;

    /// <summary>No two share a call, though one may lie in the input or the lambda of another.</summary>
    public static IReadOnlyList<Move> Find(SemanticModel model, AnalyzerConfigOptionsProvider options, CancellationToken cancellation)
    {
        if (!CanHaveHosts(model))
        {
            return [];
        }

        options.GetOptions(model.SyntaxTree).TryGetValue(InvariantCaseOption, out var setting);
        var finder = new MoveFinder(model, bool.TryParse(setting, out var isAllowed) && isAllowed, cancellation);
        foreach (var call in model.SyntaxTree.GetRoot(cancellation).DescendantNodes().OfType<InvocationExpressionSyntax>())
        {
            if (call.MethodName() == "Replace" && !finder._seen.Contains(call) && finder._steps.Read(call) is { IsRegex: true } step)
            {
                finder.AddAround(step);
            }
        }

        return finder._moves;
    }

    private static bool Same(ISymbol? left, ISymbol? right) => left is not null && SymbolEqualityComparer.Default.Equals(left, right);

    private void AddAround(ChainStep step)
    {
        if (!StepReader.CanBeStage(step))
        {
            _moves.Add(new([step], step.Call));
            return;
        }

        var end = _steps.EndOfChain(step.Call);
        if (LinkOf(end.FirstAncestorOrSelf<StatementSyntax>()) is { } link && link.Value == end.WithParentheses())
        {
            AddStatements(RunThrough(link));
            return;
        }

        var chain = _steps.ChainOf(end);
        _seen.UnionWith(chain.Select(stage => stage.Call));
        _moves.Add(new(CanStart(chain[0], statement: null) ? chain : [.. chain.Skip(1)], end));
    }

    private bool CanStart(ChainStep step, StatementSyntax? statement) =>
        step.IsRegex || NullInputs.AreRuledOut(step.Input, statement, _model, _cancellation);

    private Link? LinkOf(StatementSyntax? statement) => Link.Of(statement, _steps, _model, _cancellation);

    private ISymbol? InputOf(Link link) =>
        link.Steps[0].Input.WithoutParentheses() is IdentifierNameSyntax name ? _model.GetSymbolInfo(name, _cancellation).Symbol : null;

    private bool Feeds(Link link, Link next) =>
        link.Target is ILocalSymbol { IsRef: false, Type.SpecialType: SpecialType.System_String }
            or IParameterSymbol { RefKind: RefKind.None, Type.SpecialType: SpecialType.System_String }
        && Same(link.Target, InputOf(next))
        && !next.Statement.ContainsDirectives;

    /// <summary>All the statements in a row of which each reads what the one before stored.</summary>
    private List<Link> RunThrough(Link link)
    {
        List<Link> run = [link];
        while (LinkOf(Link.Neighbour(run[0].Statement, isAfter: false)) is { } before && Feeds(before, run[0]))
        {
            run.Insert(0, before);
        }

        while (LinkOf(Link.Neighbour(run[^1].Statement, isAfter: true)) is { } after && Feeds(run[^1], after))
        {
            run.Add(after);
        }

        return run;
    }

    private void AddStatements(List<Link> run)
    {
        _seen.UnionWith(run.SelectMany(link => link.Steps).Select(step => step.Call));
        if (!CanStart(run[0].Steps[0], run[0].Statement))
        {
            run[0] = run[0] with { Steps = [.. run[0].Steps.Skip(1)] };
            run.RemoveAll(link => link.Steps.Count == 0);
        }

        for (int first = 0, count; first < run.Count; first += count)
        {
            count = Math.Min(MaxStatements, run.Count - first);
            while (count > 1 && !CanJoin(run.GetRange(first, count)))
            {
                count--;
            }

            var links = run.GetRange(first, count);
            List<ChainStep> steps = [.. links.SelectMany(link => link.Steps)];
            if (steps.Exists(step => step.IsRegex))
            {
                var head = (links.Find(link => link.Declares && Same(link.Target, links[^1].Target)) ?? links[^1]).Head;
                _moves.Add(new(steps, steps[links[0].Steps.Count - 1].Call)
                {
                    Statements = [.. links.Select(link => link.Statement)],
                    Head = head == links[0].Head ? null : head,
                });
            }
        }
    }

    /// <summary>Whether nothing else reads the values on the way.</summary>
    private bool CanJoin(List<Link> links) =>
        links.Take(links.Count - 1).Where(link => !Same(link.Target, links[^1].Target))
            .GroupBy(link => link.Target, SymbolEqualityComparer.Default)
            .All(stores => stores.First().Declares ? IsNamedOnlyIn(links, stores.First()) : IsSpentInput(links, stores.Key!));

    private static bool IsNamedOnlyIn(List<Link> links, Link declaration) =>
        ValueReader.ScopeOf(declaration.Statement).DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == declaration.Target!.Name)
            .All(name => links.Exists(link => link.Statement.Span.Contains(name.Span)))
        && !ValueReader.ScopeOf(declaration.Statement).DescendantTrivia().Any(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia));

    // Any other variable might be left unused, which is a warning. A handler could read it at any point.
    private bool IsSpentInput(List<Link> links, ISymbol variable)
    {
        var (first, last) = (links[0].Statement, links[^1].Statement);
        return first.Parent is BlockSyntax
            && links[0].Steps[0].Input.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
                .Any(name => name.Identifier.ValueText == variable.Name)
            && Same(variable.ContainingSymbol, _model.GetEnclosingSymbol(first.SpanStart, _cancellation))
            && !first.Ancestors().OfType<TryStatementSyntax>().Any()
            && !first.Ancestors().OfType<BlockSyntax>().Last().DescendantNodes().OfType<RefExpressionSyntax>().Any()
            && _model.AnalyzeDataFlow(first, last) is { Succeeded: true } flow
            && !flow.DataFlowsOut.Concat(flow.Captured).Any(live => Same(live, variable));
    }
}
