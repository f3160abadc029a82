using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Composition;

/// <summary>
/// A two-way transducer that reads the marks of a one-way pass, composed with that pass: the result works each mark out as it goes.
/// Forwards, in the pass's direction, that is one step of the pass. Backwards, the state before a symbol may have several candidates.
/// The head then searches further back, tracking the states that lead to each, until one candidate is left. It returns with a state
/// that leads to that candidate and one that leads to another, and is back at the symbol when the two merge.
/// </summary>
internal sealed class HopcroftUllman<TSymbol> : ITwoWayControl<TSymbol>
{
    private readonly IOneWayPass<TSymbol> _pass;
    private readonly ITwoWayControl<Marked<TSymbol>> _reader;
    private readonly Budget _budget;
    private readonly Numbering<State> _states = new();

    public HopcroftUllman(IOneWayPass<TSymbol> pass, ITwoWayControl<Marked<TSymbol>> reader, Budget budget)
    {
        (_pass, _reader, _budget) = (pass, reader, budget);
        _states.NumberOf(Forwards == Move.Right ? new KnowsBefore(0, pass.LeftmostState) : new KnowsAfter(0, pass.LeftmostState));
    }

    /// <summary>How many states have been made so far.</summary>
    public int StateCount => _states.Count;

    private Move Forwards => _pass.Direction;

    private Move Backwards => (Move)(-(int)Forwards);

    public TwoWayTransition? Step(int state, TSymbol symbol) => _states[state] switch
    {
        KnowsBefore known => Act(known.Reader, known.Pass, symbol),
        KnowsAfter known => Resolve(known, symbol),
        Searching search => Search(search, symbol),
        var other => Return((Returning)other, symbol),
    };

    public IEnumerable<string> Describe(int state) => (_states[state] switch
    {
        KnowsBefore known => _pass.Describe(known.Pass),
        KnowsAfter known => _pass.Describe(known.Pass),
        Searching => ["Search"],
        _ => ["Return"],
    }).Concat(_reader.Describe(_states[state].Reader));

    /// <summary>Takes the reader's step, with the mark known.</summary>
    private TwoWayTransition? Act(int reader, int mark, TSymbol symbol)
    {
        if (_pass.Next(mark, symbol) is not { } after || _reader.Step(reader, new(symbol, mark)) is not { } step)
        {
            return null;
        }

        return step.Accepts ? step : Go(
            step.Move,
            step.Move == Backwards ? new KnowsAfter(step.Target, mark) : new KnowsBefore(step.Target, step.Move == Forwards ? after : mark),
            step.Emit);
    }

    private TwoWayTransition? Resolve(KnowsAfter known, TSymbol symbol)
    {
        var marks = _pass.Previous(known.Pass, symbol).OrderBy(mark => mark).ToList();
        if (marks.Count < 2)
        {
            return marks is [var only] ? Act(known.Reader, only, symbol) : null;
        }

        // Marks on which the reader takes the same step forwards lead to the same state, and need not be told apart.
        _budget.Spend((long)Cost.Entry * marks.Count);
        var candidates = marks
            .Select(mark => (Mark: mark, Step: _reader.Step(known.Reader, new(symbol, mark))))
            .GroupBy(
                choice => (choice.Step, Apart: choice.Step is null || choice.Step.Move == Forwards ? (int?)null : choice.Mark),
                choice => choice.Mark)
            .Select(group => new Candidate(group.ToEquatableArray(), Sequel(group.Key.Step, group.First())))
            .ToEquatableArray();
        return candidates.Count == 1 ? Act(known.Reader, marks[0], symbol) : Go(Backwards, new Searching(known.Reader, candidates));

        KnowsAfter? Sequel(TwoWayTransition? step, int mark) =>
            step is { Emit.IsEmpty: true } && step.Move == Backwards ? new(step.Target, mark) : null;
    }

    private TwoWayTransition? Search(Searching search, TSymbol symbol)
    {
        var left = search.Candidates
            .Select(candidate => (Candidate: candidate, Earlier: Preimage(candidate.States, symbol)))
            .Where(survivor => !survivor.Earlier.IsEmpty)
            .ToList();
        switch (left)
        {
            case []:
                return null;
            case [{ Candidate.Sequel: { } sequel }]:
                return Resolve(sequel, symbol);
            case [var (winner, earlier)]:
                var loser = search.Candidates.First(candidate => !ReferenceEquals(candidate, winner));
                return Go(Forwards, new Returning(search.Reader, _pass.Next(earlier[0], symbol)!.Value, loser.States[0]));
            default:
                var candidates = left.OrderBy(survivor => survivor.Earlier[0]).Select(survivor => new Candidate(survivor.Earlier));
                return Go(Backwards, new Searching(search.Reader, candidates.ToEquatableArray()));
        }
    }

    private TwoWayTransition? Return(Returning pair, TSymbol symbol)
    {
        if (_pass.Next(pair.Winner, symbol) is not { } winner || _pass.Next(pair.Loser, symbol) is not { } loser)
        {
            return null;
        }

        return winner == loser ? Act(pair.Reader, pair.Winner, symbol) : Go(Forwards, new Returning(pair.Reader, winner, loser));
    }

    private EquatableArray<int> Preimage(EquatableArray<int> states, TSymbol symbol)
    {
        var earlier = states.SelectMany(state => _pass.Previous(state, symbol)).OrderBy(state => state).ToEquatableArray();
        _budget.Spend(Cost.Entry + (2L * (states.Count + earlier.Count)));
        return earlier;
    }

    private TwoWayTransition Go(Move move, State target, Word? emit = null)
    {
        var number = _states.NumberOf(target);
        _budget.CheckStates(_states.Count);
        return new(emit ?? Word.Empty, move, number);
    }

    private abstract record State(int Reader);

    /// <summary>The pass reads the symbol under the head in state <paramref name="Pass"/>.</summary>
    private sealed record KnowsBefore(int Reader, int Pass) : State(Reader);

    /// <summary>The pass leaves the symbol under the head in state <paramref name="Pass"/>.</summary>
    private sealed record KnowsAfter(int Reader, int Pass) : State(Reader);

    /// <param name="Candidates">At least two, in the order of their least states.</param>
    private sealed record Searching(int Reader, EquatableArray<Candidate> Candidates) : State(Reader);

    private sealed record Returning(int Reader, int Winner, int Loser) : State(Reader);

    /// <param name="States">The states after the symbol under the head that lead to this candidate.</param>
    /// <param name="Sequel">
    /// Only one step into a search, and only if this candidate has the reader go on backwards in silence: the state it would be in here.
    /// Carrying on from it saves the way back, which turns most rewinding into a plain loop.
    /// </param>
    private sealed record Candidate(EquatableArray<int> States, KnowsAfter? Sequel = null);
}
