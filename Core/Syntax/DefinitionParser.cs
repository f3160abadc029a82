using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Syntax;

/// <summary>Parses the top level of a definition: its kind, directives and rewrite rules. <see cref="StateParser"/> does the states.</summary>
internal sealed class DefinitionParser(TokenCursor cursor, FindingList findings)
{
    private readonly DefinitionSyntax _definition = new();
    private readonly StateParser _states = new(cursor, findings);
    private readonly HashSet<string> _misplaced = [];

    // Such as "Text {", which is no misspelling of 'test'.
    private bool AtStateName => cursor.Current.Kind == TokenKind.Name && cursor.Next.Is("{");

    public DefinitionSyntax Parse()
    {
        cursor.SkipSeparators();
        for (var first = true; !cursor.AtEnd && !findings.IsFull; first = false)
        {
            var start = cursor.Index;
            if (!AtStateName && cursor.TakeKeyword(Keywords.TopLevel) is { } keyword)
            {
                Declaration(keyword, first);
            }
            else
            {
                Unknown();
            }

            if (cursor.Lost)
            {
                cursor.Recover(token => token.IsSeparator && !cursor.Next.Is("{"));
                _definition.DoubtfulNames.UnionWith(cursor.TokensFrom(start).Where(token => token.Kind == TokenKind.Name).Select(token => token.Text));
            }

            cursor.SkipSeparators();
        }

        return _definition;
    }

    private void Unknown()
    {
        var insideState = cursor.Current.Is("}") || (StateParser.StartsAtom(cursor.Current) && cursor.Current.Kind != TokenKind.Name);
        cursor.Fail(
            "'state', 'registers', 'let', 'require', 'allow', 'test' or 'replace'",
            insideState ? "Rules go between the braces of a state: check that the braces above match." : AtStateName ? "A state starts with 'state'." : "");
        while (insideState && !cursor.AtEnd && !cursor.AtDeclaration)
        {
            cursor.Advance();
        }
    }

    private void Declaration(Token keyword, bool first)
    {
        if (keyword.IsAny(Keywords.Kinds))
        {
            Kind(keyword, first);
            return;
        }

        CheckPlace(keyword);
        switch (keyword.Text)
        {
            case "state":
                State();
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
                _definition.AllowsPeriodic = (cursor.TakeKeyword("periodic") ?? cursor.Fail("'periodic' after 'allow'")) is not null;
                break;
            case "test":
                Test(keyword);
                break;
            default:
                Replace(keyword);
                break;
        }

        if (!cursor.Current.IsSeparator && !cursor.AtEnd)
        {
            cursor.Fail("a line end or ';'", keyword.Is("registers") ? "Names of registers are separated by commas." : "");
        }
    }

    private void Kind(Token keyword, bool first)
    {
        if (!first)
        {
            findings.AddSyntax(keyword.Range, $"The kind '{keyword.Text}' must come first in the definition, and only once.");
        }

        _definition.Kind = keyword.Text switch { "twoway" => DefinitionKind.TwoWay, "rewrite" => DefinitionKind.Rewrite, _ => DefinitionKind.Sst };
    }

    private void CheckPlace(Token keyword)
    {
        var message = (_definition.Kind, keyword.Text) switch
        {
            (not DefinitionKind.Rewrite, "replace") => "'replace' is allowed only in a definition that starts with 'rewrite', which has no states.",
            (DefinitionKind.Rewrite, "state" or "registers" or "let") => $"A 'rewrite' definition cannot have '{keyword.Text}'. Expected 'replace' rules.",
            (DefinitionKind.TwoWay, "registers") => "A 'twoway' definition has no registers. Move the head back and read the text again, or make it an 'sst'.",
            _ => null,
        };
        if (message is not null && _misplaced.Add(keyword.Text))
        {
            findings.AddSyntax(keyword.Range, message);
        }
    }

    private void State()
    {
        if (_states.State() is { } state)
        {
            _definition.States.Add(state);
        }
    }

    private void Registers()
    {
        do
        {
            if (cursor.ExpectNewName("the name of a register") is { } name)
            {
                _definition.Registers.Add(name);
            }
        }
        while (cursor.Take(","));
    }

    private void Let()
    {
        if (cursor.ExpectNewName("a name for the guard") is { } name)
        {
            cursor.Expect("=", "after the name");
            _definition.Lets.Add(new(name, _states.Guard()));
        }
    }

    private void Require(Token keyword)
    {
        var property = cursor.TakeKeyword([.. Keywords.Requirements, .. Keywords.Claims])
            ?? cursor.Fail("'total', 'output', 'equals', 'idempotent', 'inverse', 'copyless', 'bounded' or 'aperiodic'");
        if (property?.IsAny(Keywords.Claims) == true)
        {
            if (ClaimParser.Parse(keyword, property, cursor, () => Pattern(keyword)) is { } claim)
            {
                _definition.Claims.Add(claim);
            }

            return;
        }

        var (kind, bound) = property?.Text switch
        {
            "copyless" => (RequirementKind.Copyless, 0),
            "bounded" => (RequirementKind.Bounded, cursor.ExpectNumber("the bound, a whole number such as 2")),
            "aperiodic" => (RequirementKind.Aperiodic, 0),
            _ => (RequirementKind.Total, 0),
        };
        _definition.Requirements.Add(new(kind, bound, cursor.RangeFrom(keyword)));
    }

    private void Test(Token keyword)
    {
        var input = Text("the test's input, a string in double quotes");
        cursor.Expect("=>", "after the test's input");
        var expected = cursor.TakeKeyword("reject") is null ? Text("the test's result, a string in double quotes or 'reject'") : null;
        if (!cursor.Lost)
        {
            _definition.Tests.Add(new(input!.Value, expected?.Value, cursor.RangeFrom(keyword)));
        }
    }

    /// <summary>A pattern and its options, as a rule with no replacement.</summary>
    private RewriteRule? Pattern(Token keyword)
    {
        var pattern = Text("the pattern, a string in double quotes");
        var optionOffset = cursor.RangeFrom(keyword).End;
        var options = RegexOptions.None;
        var reading = Reading.Unchosen;
        while (cursor.TakeKeyword(Keywords.Options) is { } option)
        {
            var chosen = option.Text switch { "codeunits" => Reading.CodeUnits, "codepoints" => Reading.CodePoints, _ => reading };
            if (reading != Reading.Unchosen && chosen != reading)
            {
                findings.AddSyntax(option.Range, "A pattern reads either 'codeunits' or 'codepoints'. Remove one of them.");
            }

            reading = chosen;
            options |= option.Text switch
            {
                "ignorecase" => RegexOptions.IgnoreCase,
                "multiline" => RegexOptions.Multiline,
                "singleline" => RegexOptions.Singleline,
                _ => RegexOptions.None,
            };
        }

        return pattern is null ? null : new(pattern, (int)options, [], cursor.RangeFrom(keyword), reading) { OptionOffset = optionOffset };
    }

    private void Replace(Token keyword)
    {
        var rule = Pattern(keyword);
        _ = cursor.TakeKeyword("with") ?? cursor.Fail("'with', or one of the options 'ignorecase', 'multiline', 'singleline', 'codeunits' and 'codepoints'");
        var templates = new List<Template>();
        do
        {
            if (Template() is { } template)
            {
                templates.Add(template);
            }
        }
        while (!cursor.Lost && !cursor.Current.IsSeparator && !cursor.AtEnd);

        if (!cursor.Lost)
        {
            _definition.Replacements.Add(rule! with { Replacement = templates.ToEquatableArray(), Origin = cursor.RangeFrom(keyword) });
        }
    }

    private Template? Template()
    {
        if (cursor.TakeKeyword(Keywords.CaseFunctions) is not { } function)
        {
            return Text("a replacement: a string in double quotes, upper(\"...\") or lower(\"...\")") is { } plain ? new(plain, CharacterFunction.Identity) : null;
        }

        cursor.Expect("(", $"after '{function.Text}'");
        var text = Text("a string in double quotes, such as \"$1\"");
        cursor.Expect(")", "after the string");
        return text is null ? null : new(text, function.Is("upper") ? CharacterFunction.Upper : CharacterFunction.Lower);
    }

    private LocatedText? Text(string expected) => cursor.Expect(token => token.Kind == TokenKind.Text, expected)?.Literal;
}
