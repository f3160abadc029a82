using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

/// <param name="Kind">Null for a word of the language.</param>
public sealed record Proposal(string Text, SymbolKind? Kind);

/// <summary>What can be written at the cursor.</summary>
/// <param name="Range">What a proposal replaces: the part of a word that has been typed.</param>
public sealed record Proposals(TextRange Range, IReadOnlyList<Proposal> Items)
{
    /// <summary>Inside the string after <c>from</c>, whether that names a table or a function. The range is then the path so far.</summary>
    public SymbolKind? FileOf { get; init; }
}

/// <summary>Proposes words from the tokens before the cursor, since the statement that is being typed does not parse yet.</summary>
public sealed class Completion
{
    private static readonly string[] Starts = [.. Keywords.TopLevel, .. Keywords.Parts];
    private static readonly string[] Options = [.. Keywords.Options, .. Keywords.Readings];
    private static readonly string[] BuiltIns = [.. Keywords.Functions, .. Scope.Decoders.Select(decoder => decoder.Name)];

    private readonly SymbolIndex _index;
    private readonly int _offset;

    private Completion(SymbolIndex index, int offset) => (_index, _offset) = (index, offset);

    private enum Block
    {
        Definition,
        Table,
        State,
        Statements,
    }

    private bool IsTwoWay => _index.SyntaxAt(_offset).Syntax?.Kind == DefinitionKind.TwoWay;

    private IEnumerable<Proposal> Callees => [.. Named(SymbolKind.Function, SymbolKind.Table), .. Words(BuiltIns)];

    private IEnumerable<Proposal> Guards =>
        [.. Named(SymbolKind.Guard), .. Words(Keywords.Atoms.Where(atom => atom != "begin" || IsTwoWay))];

    public static Proposals At(SymbolIndex index, int offset) => new Completion(index, offset).Propose();

    private static IEnumerable<Proposal> Words(params IEnumerable<string> words) => words.Select(word => new Proposal(word, null));

    /// <summary>The innermost braces after some tokens, and the tokens of the statement that goes on there.</summary>
    private static (Block Block, List<Token> Line) ContextAfter(List<Token> tokens)
    {
        var (block, line, outer) = (Block.Definition, new List<Token>(), new Stack<(Block, List<Token>)>());
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Is("{"))
            {
                outer.Push((block, block == Block.State ? line : []));
                block = block != Block.Definition ? Block.Statements
                    : line.Count < 2 ? Block.State
                    : line[^2].Text switch { "function" => Block.Definition, "table" => Block.Table, _ => Block.State };
                line = [];
            }
            else if (token.Is("}") && outer.Count > 0)
            {
                (block, line) = outer.Pop();
            }
            else if (!token.IsSeparator)
            {
                line.Add(token);
            }
            else if (index + 1 == tokens.Count || !tokens[index + 1].IsAny(["{", "->", "with"]))
            {
                line = [];
            }
        }

        return (block, line);
    }

    private Proposals Propose()
    {
        var before = _index.Tokens.FindAll(token => token.Range.Start < _offset && token.Kind != TokenKind.EndOfText);
        var last = before.LastOrDefault();
        if (last is not null && (last.Kind == TokenKind.Bad ? _offset <= last.Range.End : _offset < last.Range.End) && !IsWord(last))
        {
            return InLiteral(before);
        }

        var isInWord = last is not null && IsWord(last) && _offset <= last.Range.End;
        var typed = TextRange.Between(isInWord ? last!.Range.Start : _offset, _offset);
        if (typed.Length > 0)
        {
            before.RemoveAt(before.Count - 1);
        }
        else if (IsInComment(last))
        {
            return new(typed, []);
        }

        var (block, line) = ContextAfter(before);
        var items = block switch
        {
            Block.Definition => InDefinition(line),
            Block.State => InRule(line),
            Block.Statements => InStatement(line),
            _ => [],
        };
        return new(typed, [.. items.Distinct()]);

        static bool IsWord(Token token) => token.Kind is TokenKind.Name or TokenKind.Keyword;
    }

    // Line ends in a row are one token, so the gap since the last token can have several lines.
    private bool IsInComment(Token? last)
    {
        var gap = _index.Text[(last?.Range.End ?? 0).._offset];
        return gap[(gap.LastIndexOfAny(['\r', '\n']) + 1)..].Contains("//");
    }

    private IEnumerable<Proposal> InDefinition(List<Token> line)
    {
        // A stage can start on the line of its 'then', and a rule on that of its kind.
        List<string> words = [.. line.SkipWhile(token => token.Text == "then" || token.IsAny(Keywords.Kinds)).Select(Spelling)];
        return words switch
        {
            [] when line is [.., { Text: "then" }] => [.. Named(SymbolKind.Function), .. Words(Starts)],
            [] => Words(_index.SyntaxAt(_offset).Syntax?.Kind == DefinitionKind.Rewrite ? [.. Starts, "with"] : Starts),
            ["require"] => Words([.. Keywords.Requirements, .. Keywords.Claims]),
            ["require", "output"] => Words("matches", "never"),
            ["require", "output", _, _, ..] => Words(Options),
            ["require", "equals" or "inverse"] => Named(SymbolKind.Function),
            ["allow"] => Words("periodic"),
            ["otherwise"] or ["test", _, "=>"] => Words("reject"),
            ["table" or "function", _] => Words("from"),
            ["let", .., "=" or "|"] => Guards,
            ["replace"] => Named(SymbolKind.Table),
            ["replace", ..] when words.Contains("with") => Callees,
            ["replace", "\"", ..] => Words([.. Options, "with"]),
            ["replace", ..] => Words(Options),
            _ => [],
        };

        static string Spelling(Token token) => token.Kind == TokenKind.Text ? "\"" : token.Text;
    }

    private IEnumerable<Proposal> InRule(List<Token> line) => line switch
    {
        [] or [.., { Text: "|" }] => Guards,
        [.., { Text: "->" }] => [.. Named(SymbolKind.State), .. Words(Keywords.Verdicts)],
        _ => IsTwoWay && !line.Exists(token => token.Is("->") || token.IsAny(Keywords.Moves)) ? Words(Keywords.Moves) : [],
    };

    private IEnumerable<Proposal> InStatement(List<Token> line)
    {
        var registers = Named(SymbolKind.Register);
        return line.Count == 0 ? [.. Words("emit"), .. registers]
            : line[0].Is("emit") ? [.. registers, .. Words("it"), .. Callees]
            : line[^1].Is("(") ? Words("it")
            : line.Exists(token => token.IsAny(["=", "+="])) ? [.. registers, .. Words(["it", .. Keywords.Functions])]
            : line[^1].Is(",") ? registers
            : [];
    }

    private Proposals InLiteral(List<Token> before)
    {
        var start = before[^1].Range.Start;
        var written = _index.Text[start.._offset];
        if (before is [.., { Text: "table" or "function" } keyword, _, { Text: "from" }, _] && written.IndexOf('"') is >= 0 and var quote)
        {
            var kind = keyword.Text == "table" ? SymbolKind.Table : SymbolKind.Function;
            return new(TextRange.Between(start + quote + 1, _offset), []) { FileOf = kind };
        }

        var length = written.Reverse().TakeWhile(PatternNames.IsNamePart).Count();
        var opening = written[..^length];
        var items = opening.EndsWith("(?&", StringComparison.Ordinal) ? Visible(SymbolKind.Pattern, SymbolKind.Table)
            : opening.EndsWith("${", StringComparison.Ordinal) || opening.EndsWith(@"\k<", StringComparison.Ordinal) ? Groups()
            : [];
        return new(new(_offset - length, length), [.. items.Distinct()]);
    }

    private IEnumerable<Proposal> Groups() => _index.GroupsOfRules
        .Where(rule => rule.Rule.Touches(_offset))
        .SelectMany(rule => rule.Names.Select(name => new Proposal(name, SymbolKind.Group)));

    private IEnumerable<Proposal> Visible(params SymbolKind[] kinds) =>
        kinds.SelectMany(kind => _index.VisibleAt(_offset, kind)).Select(symbol => new Proposal(symbol.Name, symbol.Kind));

    private IEnumerable<Proposal> Named(params SymbolKind[] kinds) =>
        Visible(kinds).Select(proposal => proposal with { Text = Renaming.Spell(proposal.Text) });
}
