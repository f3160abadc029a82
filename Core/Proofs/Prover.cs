using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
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

    public Prover(Budget budget)
    {
        _symbols = new(budget);
        (_planner, _proofs) = (new(_symbols), new(_symbols));
    }

    /// <summary>An accepted input whose output the pattern matches, or one whose output it does not.</summary>
    public Witness? FindOutput(IReadOnlyList<Machine> stages, RuleSet pattern, bool matches) =>
        _proofs.FindOutputIn(PatternNets.Accepting(pattern, matches, _symbols), _planner.First(stages));

    public Witness? FindRejected(IReadOnlyList<Machine> stages) => _proofs.FindRejected(_planner.First(stages));

    /// <summary>An input that only one accepts, or for which the results differ.</summary>
    public Witness? FindDifference(IReadOnlyList<Machine> left, IReadOnlyList<Machine> right) =>
        _proofs.FindDifference([], _planner.First(left), _planner.First(right));

    /// <summary>An accepted input whose result is changed or rejected when it is transformed again.</summary>
    public Witness? FindUnsettled(IReadOnlyList<Machine> stages) =>
        _proofs.FindDifference(_planner.First(stages), [], _planner.Then(stages));

    /// <summary>An accepted input that the inverse does not give back.</summary>
    public Witness? FindUnrestored(IReadOnlyList<Machine> stages, IReadOnlyList<Machine> inverse) =>
        _proofs.FindUnrestored(_planner.First(stages), _planner.Then(inverse));
}
