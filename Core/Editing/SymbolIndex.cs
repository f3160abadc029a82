using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

/// <summary>
/// What one text declares, and where it uses each name. It only parses, so it is quick whatever the checks cost, and it has
/// whatever can be read of a text with errors.
/// </summary>
public sealed class SymbolIndex
{
    private SymbolIndex(string text, List<Token> tokens, SymbolCollector found, bool isComplete)
    {
        (Text, Tokens, IsComplete, Stages, GroupsOfRules) = (text, tokens, isComplete, found.Stages, found.GroupsOfRules);
        Symbols = [.. found.Symbols.OrderBy(symbol => symbol.Extent.Start).ThenByDescending(symbol => symbol.Extent.Length)];
        Mentions = [.. found.Mentions.Distinct().OrderBy(mention => mention.Range.Start)];
    }

    public string Text { get; }

    /// <summary>In the order of the text, each before those inside it.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>In the order of the text. A name in a named pattern has one for each meaning that the pattern's uses give it.</summary>
    public IReadOnlyList<Mention> Mentions { get; }

    /// <summary>False if a syntax error may hide some mentions.</summary>
    public bool IsComplete { get; }

    internal List<Token> Tokens { get; }

    internal List<(TextRange Extent, StageSyntax Syntax)> Stages { get; }

    internal List<(TextRange Rule, List<string> Names)> GroupsOfRules { get; }

    /// <summary>Only cancellation throws.</summary>
    public static SymbolIndex Of(string text, Limits limits, CancellationToken cancellation)
    {
        var sizes = new DefinitionLimits(limits);
        var budget = new Budget("Indexing the definition", sizes.Work, cancellation);
        try
        {
            if (text.Length <= sizes.Characters)
            {
                var findings = new FindingList();
                var tokens = new Lexer(text, findings, budget).ReadAll();
                var found = new SymbolCollector(text, tokens, budget);
                found.AddFile(DefinitionParser.Parse(tokens, findings));
                return new(text, tokens, found, isComplete: findings.ErrorCount == 0);
            }
        }
        catch (LimitExceededException)
        {
            // The checks say so.
        }

        return new(text, [], new(text, [], budget), isComplete: false);
    }

    /// <summary>The name that the cursor is in or just after.</summary>
    public Mention? MentionAt(int offset) => Mentions.LastOrDefault(mention => mention.Range.Touches(offset));

    /// <summary>The table or function whose file the string at the cursor names.</summary>
    public Symbol? ImportAt(int offset) => Symbols.FirstOrDefault(symbol => symbol.File?.Range.Touches(offset) == true);

    /// <summary>The keyword or name that the cursor is in or just after.</summary>
    public TextRange? WordAt(int offset) =>
        Tokens.FindLast(token => token.Kind is TokenKind.Keyword or TokenKind.Name && token.Range.Touches(offset))?.Range;

    /// <summary>The innermost stage round an offset. Its extent has the declarations that stand between its states or rules.</summary>
    public TextRange StageAt(int offset) => SyntaxAt(offset).Extent;

    /// <summary>The first state of the stage round an offset.</summary>
    internal Symbol? FirstStateAt(int offset)
    {
        var stage = StageAt(offset);
        return Symbols.FirstOrDefault(symbol => symbol.Kind == SymbolKind.State && symbol.Reach == stage);
    }

    internal (TextRange Extent, StageSyntax? Syntax) SyntaxAt(int offset) =>
        Stages.Where(stage => stage.Extent.Touches(offset)).OrderBy(stage => stage.Extent.Start).LastOrDefault();

    /// <summary>Those of one kind that can be used at an offset, the innermost first.</summary>
    internal IEnumerable<Symbol> VisibleAt(int offset, SymbolKind kind)
    {
        var stage = StageAt(offset);
        var isOfStage = kind is SymbolKind.State or SymbolKind.Register;
        return Symbols.Where(symbol => symbol.Kind == kind && (isOfStage ? symbol.Reach == stage : symbol.Reach.Touches(offset)))
            .OrderBy(symbol => symbol.Reach.Length);
    }
}
