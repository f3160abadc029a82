using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.CompilerServices;
using TransducerGen.Core.Machines;

namespace TransducerGen.Cli.Running.Interpreting;

/// <summary>One form of a machine, run from tables.</summary>
internal sealed class TableTransducer(Form form, TextTransducer? forStreams)
    : MachineTransducer<TableRegisters>(PlanLoader.NoBound, PlanLoader.NoBound)
{
    protected override Engine<char, TableRegisters> Utf16Engine => field ??= NewEngine<char>();

    protected override Engine<byte, TableRegisters> Utf8Engine => field ??= NewEngine<byte>();

    protected override TextTransducer? ForStreams => forStreams;

    public static TableTransducer Of(MachinePlan plan) =>
        new(plan.ForSpans, ReferenceEquals(plan.ForSpans, plan.ForStreams) ? null : new TableTransducer(plan.ForStreams, null));

    private static CharacterMap ClassesOf(Machine machine) => new(MachineTables.Alphabet(machine.Alphabet));

    private static Rejections RejectionsOf(RejectionPlan plan)
    {
        var domain = plan.Domain is { } source ? new Domain(ClassesOf(source), MachineTables.Domain(source)) : null;
        var rejections = new Rejections([.. plan.Expectations], domain);
        if (plan.AsWritten is { Named: TwoWayMachine twoWay } asWritten)
        {
            rejections.RetracedBy(new(ClassesOf(twoWay), RejectionEmitter.Rows(twoWay)), RejectionsOf(asWritten));
        }

        if (plan.Named is { } machine)
        {
            rejections.Naming(RejectionEmitter.StateNames(machine));
            foreach (var refusal in machine.Refusals)
            {
                rejections.Saying(refusal.State, refusal.Message, [.. RejectionEmitter.Bounds(refusal)]);
            }
        }

        return rejections;
    }

    private TableMachine<TUnit> NewEngine<TUnit>()
        where TUnit : unmanaged
    {
        var rejections = form.Rejections.Expectations.IsEmpty ? null : RejectionsOf(form.Rejections);
        return new(rejections, form.Run.IsOnePass, ClassesOf(form.Run.Machine), MachineTables.Of(form));
    }
}
