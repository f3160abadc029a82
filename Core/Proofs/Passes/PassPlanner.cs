using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Decoders;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>Writes stages as a row of passes.</summary>
internal sealed class PassPlanner(SymbolTable symbols)
{
    private readonly MachineNets _machines = new(symbols);
    private readonly Dictionary<Machine, Net> _nets = [];

    /// <summary>Whether a lone surrogate may have been written by now. From then on, halves can meet after every pass.</summary>
    private bool _mayHaveHalves;

    /// <summary>The passes that follow those of the last call.</summary>
    public List<Pass> Then(IEnumerable<Machine> stages)
    {
        var passes = new List<Pass>();
        foreach (var stage in stages)
        {
            var net = _nets.GetOrAdd(stage, _machines.Of);
            passes.Add(new NetPass(net));
            if (_mayHaveHalves |= net.WritesLoneHalf)
            {
                passes.Add(new DecoderPass(HalfJoiner.Instance, Scope: null));
            }
        }

        return passes;
    }

    /// <summary>The passes that read a well-formed input.</summary>
    public List<Pass> First(IEnumerable<Machine> stages)
    {
        _mayHaveHalves = false;
        return Then(stages);
    }
}
