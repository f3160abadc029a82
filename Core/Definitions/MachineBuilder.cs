using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Definitions;

/// <summary>Turns ordered rules into the table of a machine, and warns of the rules and states that play no part in it.</summary>
internal sealed class MachineBuilder(List<BoundState> states, FindingList findings, Budget budget)
{
    private const int NoRule = -1;
    private const int WorkPerCell = 3;

    private readonly Alphabet _alphabet =
        Alphabet.Separating(states.SelectMany(state => state.Rules).Select(rule => rule.Guard.Characters), budget);
    private readonly Dictionary<CodePointSet, int[]> _classesOf = [];

    public Machine Build(StageSyntax syntax, HashSet<int> temporaries)
    {
        var rows = ReachableRows();
        var numberOf = rows.Select((row, number) => (row.State, number)).ToDictionary(pair => pair.State, pair => pair.number);
        foreach (var name in states.Where((_, index) => !numberOf.ContainsKey(index)).Select(state => state.Name))
        {
            findings.Add(new(
                FindingKind.Unused,
                name.Range,
                $"State {name.Describe()} cannot be reached from {states[0].Name.Describe()}, the first state. "
                + "Add a rule that goes to it, or remove it."));
        }

        EquatableArray<Refusal> refusals = [.. rows.SelectMany(RefusalsOf)];
        return syntax.Kind == DefinitionKind.TwoWay
            ? new TwoWayMachine(_alphabet, rows.Select(row => TwoWayStateOf(row, numberOf)).ToEquatableArray()) { Refusals = refusals }
            : new StreamingMachine(
                _alphabet,
                syntax.Registers.Select((name, index) => new Register(name.Text, name.Range, temporaries.Contains(index)))
                    .ToEquatableArray(),
                rows.Select(row => StreamingStateOf(row, numberOf)).ToEquatableArray())
            { Refusals = refusals };
    }

    private IEnumerable<Refusal> RefusalsOf(Row row, int state) =>
        from place in Enumerable.Range(0, row.Fired.Count)
        let rule = row.Fired[place]
        where rule.Syntax.Message is not null
        let characters = _alphabet.UnionOf(Enumerable.Range(0, _alphabet.Count).Where(index => row.FiredOnClass[index] == place))
        select new Refusal(state, characters, ReferenceEquals(row.AtBegin, rule), ReferenceEquals(row.AtEnd, rule), rule.Syntax.Message!);

    // In the order of the text.
    private List<Row> ReachableRows()
    {
        var reached = new Numbering<int>();
        var rows = new List<Row>();
        for (reached.NumberOf(0); rows.Count < reached.Count;)
        {
            var row = RowOf(reached[rows.Count]);
            rows.Add(row);
            foreach (var rule in row.Fired)
            {
                reached.NumberOf(rule.Target ?? 0);
            }
        }

        return [.. rows.OrderBy(row => row.State)];
    }

    private Row RowOf(int state)
    {
        budget.Spend(WorkPerCell * _alphabet.Count);
        var row = new Row(state, [.. Enumerable.Repeat(NoRule, _alphabet.Count)]);
        foreach (var rule in states[state].Rules)
        {
            var fires = (rule.Guard.Begin && row.AtBegin is null) || (rule.Guard.End && row.AtEnd is null);
            row.AtBegin ??= rule.Guard.Begin ? rule : null;
            row.AtEnd ??= rule.Guard.End ? rule : null;
            foreach (var index in ClassesOf(rule.Guard.Characters).Where(index => row.FiredOnClass[index] == NoRule))
            {
                row.FiredOnClass[index] = row.Fired.Count;
                fires = true;
            }

            if (fires)
            {
                row.Fired.Add(rule);
                continue;
            }

            findings.Add(new(
                FindingKind.Unused,
                rule.Syntax.Range,
                rule.Guard is { Begin: false, End: false, Characters.IsEmpty: true }
                    ? "This rule never fires: its guard takes no character. Change the guard, or remove the rule."
                    : $"This rule never fires: earlier rules of state {states[state].Name.Describe()} take all that it takes. "
                        + "Move it up, or remove it."));
        }

        return row;
    }

    private int[] ClassesOf(CodePointSet set)
    {
        if (!_classesOf.TryGetValue(set, out var classes))
        {
            _classesOf[set] = classes = [.. _alphabet.ClassesIn(set)];
        }

        budget.Spend(classes.Length);
        return classes;
    }

    private StreamingState StreamingStateOf(Row row, Dictionary<int, int> numberOf)
    {
        var name = states[row.State].Name;
        var onClass = row.OnClass(rule =>
            rule.Target is { } target ? new StreamingTransition(rule.Emit, rule.Update, numberOf[target], rule.Syntax.Range) : null);
        return new(name.Text, onClass, row.AtEnd is { Syntax.Accepts: true } end ? new(end.Emit, end.Syntax.Range) : null, name.Range);
    }

    private TwoWayState TwoWayStateOf(Row row, Dictionary<int, int> numberOf)
    {
        var name = states[row.State].Name;
        var atBegin = row is { State: 0, AtBegin: null } ? new(Word.Empty, Move.Right, 0, name.Range) : TransitionOf(row.AtBegin);
        return new(name.Text, atBegin, row.OnClass(TransitionOf), TransitionOf(row.AtEnd), name.Range);

        TwoWayTransition? TransitionOf(BoundRule? rule) => rule switch
        {
            { Target: { } target } => new(rule.Emit, rule.Move, numberOf[target], rule.Syntax.Range),
            { Syntax.Accepts: true } => new(rule.Emit, Move.Stay, TwoWayTransition.Accept, rule.Syntax.Range),
            _ => null,
        };
    }

    /// <summary>Which rule of a state fires on each symbol.</summary>
    /// <param name="FiredOnClass">Places in <see cref="Fired"/>.</param>
    private sealed record Row(int State, int[] FiredOnClass)
    {
        public List<BoundRule> Fired { get; } = [];

        public BoundRule? AtBegin { get; set; }

        public BoundRule? AtEnd { get; set; }

        public EquatableArray<TTransition?> OnClass<TTransition>(Func<BoundRule, TTransition?> transitionOf)
            where TTransition : class
        {
            var transitions = Fired.Select(transitionOf).ToList();
            return FiredOnClass.Select(rule => rule == NoRule ? null : transitions[rule]).ToEquatableArray();
        }
    }
}
