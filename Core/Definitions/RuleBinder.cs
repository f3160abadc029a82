using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

internal sealed record BoundState(Token Name, List<BoundRule> Rules);

/// <param name="Target">A place among the states as written; null if the rule accepts or rejects.</param>
internal sealed record BoundRule(RuleSyntax Syntax, Guard Guard, Word Emit, Substitution Update, Move Move, int? Target);

/// <summary>Resolves the names in every rule, and checks that the definition's kind allows what the rule does.</summary>
internal sealed class RuleBinder
{
    private const int WorkPerRule = 80;

    private readonly Budget _budget;
    private readonly StageSyntax _syntax;
    private readonly FindingList _findings;
    private readonly NameTable _states;
    private readonly GuardBinder _guards;
    private readonly StatementComposer _composer;
    private bool _reportedWrongKind;

    public RuleBinder(StageSyntax syntax, Scope scope)
    {
        (_syntax, _findings, _budget, _guards) = (syntax, scope.Findings, scope.Reader.Budget, scope.Guards);
        _states = new(NameTable.States, [.. syntax.States.Select(state => state.Name)], scope.DoubtfulNames, _findings, _budget);
        _composer = new(
            new(NameTable.Registers, syntax.Registers, scope.DoubtfulNames, _findings, _budget),
            scope,
            _findings,
            scope.Reader.Sizes,
            _budget);

        // The parser has reported the registers of a two-way definition.
        _reportedWrongKind = IsTwoWay && syntax.Registers.Count > 0;
    }

    /// <inheritdoc cref="StatementComposer.Temporaries"/>
    public HashSet<int> Temporaries => _composer.Temporaries;

    private bool IsTwoWay => _syntax.Kind == DefinitionKind.TwoWay;

    /// <summary>The result is complete only if no error has been found.</summary>
    public List<BoundState> Bind() =>
        [.. _syntax.States.Select((state, index) =>
            new BoundState(state.Name, [.. state.Rules.Select(rule => Bind(rule, index)).OfType<BoundRule>()]))];

    private static IEnumerable<ItemSyntax> ItemsOf(StatementSyntax statement) => statement switch
    {
        EmitSyntax emit => emit.Value.SelectMany(item => item.Leaves),
        AppendSyntax append => append.Value,
        _ => ((AssignSyntax)statement).Values.SelectMany(value => value),
    };

    private BoundRule? Bind(RuleSyntax rule, int state)
    {
        _budget.Spend(WorkPerRule);
        var guard = _guards.Bind(rule.Guard);
        var target = rule.Target switch { null => state, { Kind: TokenKind.Name } name => _states.Resolve(name), _ => null };
        var move = rule.Move?.Text switch { "left" => Move.Left, "stay" => Move.Stay, _ => Move.Right };
        var fitsKind = IsTwoWay ? FitsTwoWay(rule) : FitsStreaming(rule, guard);
        var (emit, update) = _composer.Compose(IsTwoWay && !fitsKind ? [] : rule.Statements);
        if (guard is null)
        {
            return null;
        }

        CheckUseOfCharacter(rule, guard);
        if (fitsKind && rule.IsWhole)
        {
            CheckMarkers(rule, guard, move, goesOn: target is not null);
        }

        return new(rule, guard, emit, update, move, target);
    }

    private bool FitsStreaming(RuleSyntax rule, Guard? guard)
    {
        if (guard is { Begin: true })
        {
            ReportWrongKind(AtomOf(rule, "begin"), "An 'sst' definition has no 'begin'. Remove it, or start the definition with 'twoway'.");
        }
        else if (rule.Move is { } move)
        {
            ReportWrongKind(move.Range, $"An 'sst' definition has no moves. Remove '{move.Text}', or start the definition with 'twoway'.");
        }

        return guard is not { Begin: true } && rule.Move is null;
    }

    private bool FitsTwoWay(RuleSyntax rule)
    {
        var register = rule.Statements.Select(statement => statement switch
        {
            AppendSyntax append => append.Register,
            AssignSyntax assign => assign.Registers[0],
            _ => null,
        }).FirstOrDefault(name => name is not null);
        if (register is not null)
        {
            ReportWrongKind(register.Range, "Expected 'emit': a 'twoway' definition has no registers to assign.");
        }

        return register is null;
    }

    // A wrong kind shows in many rules, and is one fault.
    private void ReportWrongKind(TextRange range, string message)
    {
        if (!_reportedWrongKind)
        {
            _findings.AddSyntax(range, message);
        }

        _reportedWrongKind = true;
    }

    private void CheckUseOfCharacter(RuleSyntax rule, Guard guard)
    {
        if ((guard.Begin || guard.End)
            && rule.Statements.SelectMany(ItemsOf).FirstOrDefault(item => item.Head.Kind == TokenKind.Keyword) is { } use)
        {
            var marker = guard.End ? "end" : "begin";
            _findings.AddSyntax(
                use.Range,
                $"'it' cannot be used in a rule that takes '{marker}', where there is no character. "
                + $"Give '{marker}' a rule of its own, without 'it'.");
        }
    }

    private void CheckMarkers(RuleSyntax rule, Guard guard, Move move, bool goesOn)
    {
        if (rule.Accepts && guard is not { End: true, Begin: false, Characters.IsEmpty: true })
        {
            _findings.AddSyntax(
                rule.Target!.Range,
                "Only a rule whose whole guard is 'end' may go to 'accept'. Go to a state that reads the rest and accepts at 'end'.");
        }
        else if (guard.Begin && move == Move.Left)
        {
            _findings.AddSyntax(rule.Move!.Range, "A rule that takes 'begin' cannot move left. Expected 'right' or 'stay'.");
        }
        else if (guard.End && goesOn && !IsTwoWay)
        {
            _findings.AddSyntax(
                rule.Target?.Range ?? AtomOf(rule, "end"),
                "Expected '-> accept' or '-> reject' in a rule that takes 'end': there is nothing more to read.");
        }
        else if (guard.End && goesOn && move == Move.Right)
        {
            _findings.AddSyntax(
                rule.Move?.Range ?? AtomOf(rule, "end"),
                "A rule that takes 'end' cannot move right. Expected 'left', 'stay', '-> accept' or '-> reject'.");
        }
    }

    private static TextRange AtomOf(RuleSyntax rule, string marker) =>
        rule.Guard.Find(atom => atom.Is(marker))?.Range ?? TextRange.Between(rule.Guard[0].Range.Start, rule.Guard[^1].Range.End);
}
