using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Passes;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs;

/// <summary>
/// Decides claims about all the well-formed inputs of a row of stages. Each method gives a short input that refutes its claim,
/// or null, which is a proof. It throws <see cref="LimitExceededException"/> when the budget runs out.
/// </summary>
public sealed class Prover
{
    private readonly SymbolTable _symbols;
    private readonly PassPlanner _planner;
    private readonly PassProofs _proofs;

    /// <param name="stagesOf">Those of each function that the stages call, other than tables and what is built in.</param>
    public Prover(Budget budget, Func<Callee, IReadOnlyList<MachineStage>> stagesOf)
    {
        _symbols = new(budget);
        (_planner, _proofs) = (new(_symbols, stagesOf), new(_symbols));
    }

    /// <summary>An accepted input whose output the pattern matches, or one whose output it does not.</summary>
    public Witness? FindOutput(IReadOnlyList<MachineStage> stages, RuleSet pattern, bool matches) =>
        new Readability(_symbols).ShortestTo(Net.Accept, _proofs.InputsFor(Outputs(pattern, matches), _planner.First(stages)));

    /// <summary>
    /// Whether the last stages rule out such an output whatever they are given. It asks for no more stages than it needs.
    /// </summary>
    public bool RulesOutOutput(IEnumerable<MachineStage> lastFirst, RuleSet pattern, bool matches)
    {
        var texts = Outputs(pattern, matches);
        return lastFirst.Any(stage => (texts = _proofs.InputsFor(texts, _planner.OnAnyText([stage]))).IsEmpty);
    }

    public Witness? FindRejected(IReadOnlyList<MachineStage> stages) => _proofs.FindRejected(_planner.First(stages));

    /// <summary>An input that only one accepts, or for which the results differ.</summary>
    public Witness? FindDifference(IReadOnlyList<MachineStage> left, IReadOnlyList<MachineStage> right) =>
        _proofs.FindDifference([], _planner.First(left), _planner.First(right));

    /// <summary>An accepted input whose result is changed or rejected when it is transformed again.</summary>
    public Witness? FindUnsettled(IReadOnlyList<MachineStage> stages) =>
        _proofs.FindDifference(_planner.First(stages), [], _planner.Then(stages));

    /// <summary>An accepted input that the inverse does not give back.</summary>
    public Witness? FindUnrestored(IReadOnlyList<MachineStage> stages, IReadOnlyList<MachineStage> inverse) =>
        _proofs.FindUnrestored(_planner.First(stages), _planner.Then(inverse));

    private Net Outputs(RuleSet pattern, bool matches)
    {
        var acceptor = PatternNets.Accepting(pattern, matches, _symbols);
        return pattern.ReadsCodeUnits ? _proofs.InputsFor(acceptor, [new NetPass(_planner.Splitter)]) : acceptor;
    }
}
