using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Decoders;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Reading;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>A stage as proofs take it.</summary>
/// <param name="Marks">The calls that the machine marks in its output, if any.</param>
/// <param name="ReadsCodeUnits">Whether the machine is to be given a surrogate pair as two characters.</param>
public sealed record MachineStage(Machine Machine, CallMarks? Marks = null, bool ReadsCodeUnits = false);

/// <summary>Writes stages as a row of passes. The passes of a call follow that of its caller, the innermost calls first.</summary>
/// <param name="stagesOf">Those of a function that a definition declares.</param>
internal sealed class PassPlanner(SymbolTable symbols, Func<Callee, IReadOnlyList<MachineStage>> stagesOf)
{
    private readonly MachineNets _machines = new(symbols);
    private readonly Dictionary<(Machine, int Depth), Net> _nets = [];
    private readonly Dictionary<(Net, Scope), Net> _withTables = [];
    private List<Pass> _passes = [];

    /// <summary>Whether a lone surrogate may have been written by now. From then on, halves can meet after every pass.</summary>
    private bool _mayHaveHalves;

    public Spellings Spellings => _machines.Spellings;

    /// <summary>Gives the two halves of each character that has them.</summary>
    public Net Splitter => field ??= Split();

    /// <summary>The passes that read a well-formed input.</summary>
    public List<Pass> First(IEnumerable<MachineStage> stages)
    {
        _mayHaveHalves = false;
        return Then(stages);
    }

    /// <summary>The passes that read a text which may have lone surrogates.</summary>
    public List<Pass> OnAnyText(IEnumerable<MachineStage> stages)
    {
        _mayHaveHalves = true;
        return Then(stages);
    }

    /// <summary>The passes that follow those of the last call.</summary>
    public List<Pass> Then(IEnumerable<MachineStage> stages)
    {
        _passes = [];
        AddStages(stages, scope: null);
        return _passes;
    }

    private void AddStages(IEnumerable<MachineStage> stages, Scope? scope)
    {
        var depth = scope?.Depth + 1 ?? 0;
        foreach (var (machine, marks, readsCodeUnits) in stages)
        {
            if (readsCodeUnits)
            {
                _passes.Add(new NetPass(scope?.Around(Splitter, symbols) ?? Splitter));
                _mayHaveHalves = true;
            }

            var net = _nets.GetOrAdd((machine, depth), _ => _machines.Of(machine, marks is null ? null : depth));
            var calls = (marks?.Calls ?? []).Select((call, number) => (call.Callee, call.Height, Scope: new Scope(depth, number))).ToList();

            // A table by itself must be ready for any text. Made part of its caller, it keeps only what that can ask of it.
            var lookUps = _mayHaveHalves || net.WritesLoneHalf ? [] : calls.FindAll(call => call is { Callee: Table, Height: 1 });
            Add(lookUps.Aggregate(net, (caller, call) => WithTable(caller, (Table)call.Callee, call.Scope)), scope);
            foreach (var call in calls.Except(lookUps).OrderBy(call => call.Height))
            {
                AddCall(call.Callee, call.Scope);
            }
        }
    }

    private Net WithTable(Net caller, Table table, Scope scope) => _withTables.GetOrAdd((caller, scope), _ =>
        NetComposition.Compose(caller, new NetReader(scope.Around(TableNets.Of(table, symbols), symbols), symbols), symbols));

    private void AddCall(Callee callee, Scope scope)
    {
        switch (callee)
        {
            case MappingCallee mapping:
                Add(_machines.OfEachCharacter(mapping.Item), scope);
                break;
            case NumberCallee number:
                _mayHaveHalves = true;
                Add(new DecoderPass(number.Radix == 16 ? NumberDecoder.Hexadecimal : NumberDecoder.Decimal, scope));
                break;
            case Utf8Callee:
                Add(new DecoderPass(Utf8Decoder.Instance, scope));
                break;
            case Table table:
                Add(TableNets.Of(table, symbols), scope);
                break;
            case RejectingCallee:
                var rejecting = new Net(symbols.Budget);
                rejecting.Start = rejecting.AddSink(symbols.Cells.Text, symbols.Cells);
                Add(rejecting, scope);
                break;
            default:
                AddStages(stagesOf(callee), scope with { KeepsMarks = true });
                Add(_machines.OfEachCharacter(CharacterItem.It), scope);
                break;
        }
    }

    private void Add(Net net, Scope? scope)
    {
        _mayHaveHalves |= net.WritesLoneHalf;
        Add(new NetPass(scope?.Around(net, symbols) ?? net));
    }

    private void Add(Pass pass)
    {
        symbols.Budget.Spend(100 * Cost.Entry);
        _passes.Add(pass);
        if (_mayHaveHalves)
        {
            _passes.Add(new DecoderPass(HalfJoiner.Instance, Scope: null));
        }
    }

    private Net Split()
    {
        const int Halves = 0x400;
        var cells = symbols.Cells;
        var pairs = cells.Of(CodePointSet.Range(0x10000, CodePointSet.MaxCodePoint))!;
        var high = symbols.Add(new(character => 0xD800 + ((character - 0x10000) / Halves), cells.Text) { Grain = Halves });
        var low = symbols.Add(new(character => 0xDC00 + (character % Halves), cells.Text) { Period = Halves });
        var net = Net.OfLoop(cells.Except(cells.Text, pairs)!, [Symbol.It], symbols);
        net.Add(net.Start, new(pairs, [[high, low]], net.Start));
        return net;
    }
}
