using TransducerGen.Core.Definitions;

namespace TransducerGen.Core.Syntax;

/// <summary>Parses the top level of a definition or a function: its stages, their kinds, and the directives and declarations.</summary>
internal sealed class DefinitionParser
{
    private static readonly string[] Starts = [.. Keywords.TopLevel, .. Keywords.Parts];

    private readonly TokenCursor _cursor;
    private readonly FindingList _findings;
    private readonly DefinitionSyntax _definition;
    private readonly StateParser _states;
    private readonly ReplaceParser _rules;
    private readonly HashSet<string> _misplaced = [];

    // How many functions are round it.
    private readonly int _depth;

    private DefinitionParser(TokenCursor cursor, FindingList findings, HashSet<string> doubtfulNames, TextRange start, int depth)
    {
        (_cursor, _findings, _depth) = (cursor, findings, depth);
        (_states, _rules) = (new(cursor, findings), new(cursor, findings));
        _definition = new(doubtfulNames) { Stages = { new(start) } };
    }

    private StageSyntax Stage => _definition.Stages[^1];

    // Such as "Text {", which is no misspelling of 'test'.
    private bool AtStateName => _cursor.Current.Kind == TokenKind.Name && _cursor.Next.Is("{");

    private bool AtEndOfBody => _cursor.AtEnd || (_depth > 0 && _cursor.Current.Is("}"));

    public static DefinitionSyntax Parse(List<Token> tokens, FindingList findings) =>
        new DefinitionParser(new(tokens, findings), findings, [], default, depth: 0).Body();

    private DefinitionSyntax Body()
    {
        for (_cursor.SkipSeparators(); !AtEndOfBody && !_findings.IsFull; _cursor.SkipSeparators())
        {
            var start = _cursor.Index;
            if (!AtStateName && _cursor.TakeKeyword(Starts) is { } keyword)
            {
                Declaration(keyword);
            }
            else
            {
                Unknown();
            }

            if (_cursor.Lost)
            {
                _cursor.Recover(token => (token.IsSeparator && !_cursor.Next.Is("{") && !_cursor.Next.Is("with")) || AtEndOfBody);
                _definition.DoubtfulNames.UnionWith(
                    _cursor.TokensFrom(start).Where(token => token.Kind == TokenKind.Name).Select(token => token.Text));
            }
        }

        return _definition;
    }

    private void Unknown()
    {
        var insideState = _cursor.Current.Is("}") || (StateParser.StartsAtom(_cursor.Current) && _cursor.Current.Kind != TokenKind.Name);
        _cursor.Fail(
            "'state', 'registers', 'replace', 'then', 'table', 'function', 'let', 'require', 'allow' or 'test'",
            insideState
                ? "Rules go between the braces of a state: check that the braces above match."
                : AtStateName ? "A state starts with 'state'." : "");
        while (insideState && !_cursor.AtEnd && !_cursor.AtDeclaration)
        {
            _cursor.Advance();
        }
    }

    private void Declaration(Token keyword)
    {
        CheckPlace(keyword);
        switch (keyword.Text)
        {
            case "sst" or "twoway" or "rewrite":
                return;
            case "then":
                Then(keyword);
                return;
            case "state":
                Stage.States.AddRange(_states.State() is { } state ? [state] : []);
                return;
            case "table":
                _definition.Tables.AddRange(TableParser.Parse(_cursor) is { } table ? [table] : []);
                return;
            case "function":
                Function();
                return;
            case "registers":
                Registers();
                break;
            case "let":
                Let();
                break;
            case "require":
                Require(keyword);
                break;
            case "allow":
                Stage.AllowsPeriodic = (_cursor.TakeKeyword("periodic") ?? _cursor.Fail("'periodic' after 'allow'")) is not null;
                break;
            case "test":
                Test(keyword);
                break;
            case "otherwise":
                _ = _cursor.TakeKeyword("reject") ?? _cursor.Fail("'reject' after 'otherwise'");
                Stage.Otherwise = _cursor.Take(token => token.Kind == TokenKind.Text)?.Literal!.Value ?? "no rule matches here";
                break;
            default:
                Stage.Replacements.AddRange(_rules.Rule(keyword) is { } rule ? [rule] : []);
                break;
        }

        if (!_cursor.Current.IsSeparator && !AtEndOfBody)
        {
            _cursor.Fail("a line end or ';'", keyword.Is("registers") ? "Names of registers are separated by commas." : "");
        }
    }

    // A stage has the kind that it names, or else the one that its first state or rule shows.
    private void CheckPlace(Token keyword)
    {
        DefinitionKind? shown = keyword.Text switch
        {
            "sst" or "state" or "registers" => DefinitionKind.Sst,
            "rewrite" or "replace" or "otherwise" => DefinitionKind.Rewrite,
            "twoway" => DefinitionKind.TwoWay,
            _ => null,
        };
        var message = (Stage.Kind, keyword.Text) switch
        {
            _ when shown is not null && Stage.Function is { } name =>
                $"The stage {name.Describe()} is a function. Start another with 'then'.",
            (not null, "sst" or "twoway" or "rewrite") => $"The kind '{keyword.Text}' must come first in its stage, and only once.",
            (DefinitionKind.Sst or DefinitionKind.TwoWay, "replace" or "otherwise") =>
                $"A stage with states cannot have '{keyword.Text}'. Start a 'rewrite' stage with 'then'.",
            (DefinitionKind.Rewrite, "state" or "registers") =>
                $"A 'rewrite' stage cannot have '{keyword.Text}'. Expected 'replace' rules, or 'then' to start another stage.",
            (DefinitionKind.Rewrite, "replace" or "otherwise") when Stage.Otherwise is not null =>
                "'otherwise reject' comes last among the rules of a stage. Move it down, or start another stage with 'then'.",
            (DefinitionKind.TwoWay, "registers") =>
                "A 'twoway' definition has no registers. Move the head back and read the text again, or make it an 'sst'.",
            _ => null,
        };
        if (message is not null && _misplaced.Add(keyword.Text))
        {
            _findings.AddSyntax(keyword.Range, message);
        }

        Stage.Kind = keyword.IsAny(Keywords.Kinds) ? shown : Stage.Kind ?? shown;
    }

    private void Then(Token keyword)
    {
        _definition.Stages.Add(new(keyword.Range));
        _misplaced.Clear();
        var isOnItsLine = _cursor.Current.IsSeparator;
        _cursor.SkipSeparators();
        var standsAlone = _cursor.Next.IsSeparator || _cursor.Next.Is("}") || _cursor.Next.Kind == TokenKind.EndOfText;
        Stage.Function = _cursor.Take(token => token.Kind == TokenKind.Name && standsAlone && !(isOnItsLine && token.Text == "then"));
    }

    private void Function()
    {
        if (_cursor.ExpectNewName("a name for the function") is not { } name)
        {
            return;
        }

        if (_cursor.TakeKeyword("from") is not null)
        {
            var file = _cursor.Expect(token => token.Kind == TokenKind.Text, "the name of an .sst file, in double quotes");
            _definition.Functions.AddRange(file is null ? [] : [new FunctionSyntax(name, null, file)]);
            return;
        }

        if (_depth == TokenCursor.MaxNesting || !_cursor.TakeOnThisOrNextLine("{"))
        {
            _cursor.Fail(_depth == TokenCursor.MaxNesting
                ? "a function that is nested less than 16 deep"
                : "'{' or 'from' after the name of the function");
            return;
        }

        var faultsBefore = _cursor.Faults;
        var body = new DefinitionParser(_cursor, _findings, _definition.DoubtfulNames, name.Range, _depth + 1).Body();
        _definition.Functions.Add(new(name, body, null));

        // An earlier fault may have swallowed the brace.
        if (!_cursor.Take("}") && _cursor.Faults == faultsBefore)
        {
            _cursor.Fail($"'}}' to close function {name.Describe()}");
        }
    }

    private void Registers()
    {
        do
        {
            Stage.Registers.AddRange(_cursor.ExpectNewName("the name of a register") is { } name ? [name] : []);
        }
        while (_cursor.Take(","));
    }

    private void Let()
    {
        if (_cursor.ExpectNewName("a name for the guard or the pattern") is not { } name)
        {
            return;
        }

        _cursor.Expect("=", "after the name");
        if (_cursor.Take(token => token.Kind == TokenKind.Text) is { } pattern)
        {
            _definition.Patterns.Add(new(name, pattern.Literal!));
        }
        else
        {
            _definition.Lets.Add(new(name, _states.Guard()));
        }
    }

    private void Require(Token keyword)
    {
        var property = _cursor.TakeKeyword([.. Keywords.Requirements, .. Keywords.Claims])
            ?? _cursor.Fail("'total', 'output', 'equals', 'idempotent', 'inverse', 'copyless', 'bounded' or 'aperiodic'");
        if (property?.IsAny(Keywords.Claims) == true)
        {
            if (ClaimParser.Parse(keyword, property, _cursor, () => _rules.Pattern(keyword)) is { } claim)
            {
                _definition.Claims.Add(claim);
            }

            return;
        }

        var (kind, bound) = property?.Text switch
        {
            "copyless" => (RequirementKind.Copyless, 0),
            "bounded" => (RequirementKind.Bounded, _cursor.ExpectNumber("the bound, a whole number such as 2")),
            "aperiodic" => (RequirementKind.Aperiodic, 0),
            _ => (RequirementKind.Total, 0),
        };
        (kind == RequirementKind.Total ? _definition.Requirements : Stage.Requirements).Add(new(kind, bound, _cursor.RangeFrom(keyword)));
    }

    private void Test(Token keyword)
    {
        var input = _cursor.ExpectText("the test's input, a string in double quotes");
        _cursor.Expect("=>", "after the test's input");
        var expected = _cursor.TakeKeyword("reject") is null
            ? _cursor.ExpectText("the test's result, a string in double quotes or 'reject'")
            : null;
        if (!_cursor.Lost)
        {
            _definition.Tests.Add(new(input!.Value, expected?.Value, _cursor.RangeFrom(keyword)));
        }
    }
}
