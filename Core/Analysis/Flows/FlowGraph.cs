using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>A transition, with a character that takes it.</summary>
internal sealed record FlowStep(int Source, int Character, StreamingTransition Transition, Flow Flow)
{
    public int Target => Transition.Target;
}

/// <summary>
/// A machine's flows as a nondeterministic automaton with multiplicities. A place is a register in a state. The number of
/// paths between two places on a word is the number of copies of the first that the word's run puts into the second.
/// </summary>
internal sealed class FlowGraph
{
    private readonly FlowStep[][] _steps;
    private readonly BreadthFirstSearch<int, FlowStep> _reachableStates;
    private readonly Budget _budget;
    private StrongComponents? _components;

    public FlowGraph(StreamingMachine machine, Budget budget)
    {
        _budget = budget;
        Output = machine.Registers.Count;
        _steps = StepsOf(machine, budget);
        _reachableStates = new(state => _steps[state].Select(step => (step, step.Target)), budget);
        _reachableStates.Explore(0);
    }

    /// <summary>The number of the hidden output register.</summary>
    public int Output { get; }

    /// <summary>The states that some input reaches, nearest first.</summary>
    public IReadOnlyList<int> States => _reachableStates.Nodes.Values;

    /// <summary>The places from which some step makes more than one copy, nearest first.</summary>
    public IEnumerable<int> Forks =>
        from state in States
        from register in _steps[state].SelectMany(step => step.Flow.Forks).Distinct()
        select PlaceOf(state, register);

    /// <summary>Of the places that a fork reaches: no others can hold one of several copies.</summary>
    public StrongComponents Components => _components ??= FindComponents();

    private int Width => Output + 1;

    public static Witness InputOf(IEnumerable<FlowStep> steps) => Witness.Of(steps.Select(step => step.Character));

    public int PlaceOf(int state, int register) => (state * Width) + register;

    public int StateOf(int place) => place / Width;

    public int RegisterOf(int place) => place % Width;

    /// <summary>A register's number as results give it: null for the output.</summary>
    public int? Declared(int register) => register == Output ? null : register;

    /// <summary>One step for each pair of flow and target that the state has.</summary>
    public FlowStep[] StepsFrom(int state) => _steps[state];

    public int DistanceTo(int state) => _reachableStates.DistanceTo(state);

    public List<FlowStep> ShortestWayTo(int state) => _reachableStates.RouteTo(state).Steps;

    public IEnumerable<(FlowStep Step, int Place)> EdgesFrom(int place)
    {
        var steps = _steps[StateOf(place)];
        _budget.Spend(steps.Length);
        foreach (var step in steps)
        {
            var targets = step.Flow.TargetsOf(RegisterOf(place));
            for (var i = 0; i < targets.Count; i++)
            {
                yield return (step, PlaceOf(step.Target, targets[i].Register));
            }
        }
    }

    /// <summary>Tells, for a place that a fork reaches, whether its value can go on to a join, where two copies could meet.</summary>
    /// <param name="counts">Given a step that joins and the two ends of an edge of it, whether that join is of interest.</param>
    public Func<int, bool> ReachesJoin(Func<int, FlowStep, int, bool> counts)
    {
        var components = Components;
        var reaches = new bool[components.Count];
        foreach (var place in components.Nodes.Where(place => !reaches[components[place]]))
        {
            reaches[components[place]] = EdgesFrom(place).Any(edge =>
                reaches[components[edge.Place]] || (edge.Step.Flow.IsJoin(RegisterOf(edge.Place)) && counts(place, edge.Step, edge.Place)));
        }

        return place => reaches[components[place]];
    }

    private static FlowStep[][] StepsOf(StreamingMachine machine, Budget budget)
    {
        var letters = Letter.AllOf(machine.Alphabet);
        var output = machine.Registers.Count;
        EquatableArray<Copies>[] kept = [.. Enumerable.Range(0, output + 1).Select(register => Copies.Tally([register]))];
        var flows = new Dictionary<EquatableArray<(int Register, EquatableArray<Copies> Sources)>, Flow>();
        return [.. machine.States.Select(StepsOfState)];

        FlowStep[] StepsOfState(StreamingState state, int source)
        {
            budget.Spend(1 + (letters.Length / 8));
            var steps = new List<FlowStep>();
            var transitions = new HashSet<StreamingTransition>(SameInstance<StreamingTransition>.Comparer);
            var effects = new HashSet<(Flow, int)>();
            foreach (var letter in letters)
            {
                if (state.OnClass[letter.Class] is { } transition && transitions.Add(transition)
                    && FlowOf(transition) is var flow && effects.Add((flow, transition.Target)))
                {
                    steps.Add(new(source, letter.Character, transition, flow));
                }
            }

            return [.. steps];
        }

        Flow FlowOf(StreamingTransition transition)
        {
            budget.Spend(1 + transition.Update.Assignments.Count);
            var reads = Flow.ReadsOf(transition, output);
            return flows.TryGetValue(reads, out var flow) ? flow : flows[reads] = new(reads, kept);
        }
    }

    private StrongComponents FindComponents()
    {
        _budget.Spend(2L * _steps.Length * Width);
        return new(_steps.Length * Width, Forks, place => EdgesFrom(place).Select(edge => edge.Place));
    }
}
