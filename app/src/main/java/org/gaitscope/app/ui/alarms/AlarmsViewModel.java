package org.gaitscope.app.ui.alarms;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** What the Alarms screen shows and does, without a window. */
public final class AlarmsViewModel {
    final StringProperty patient = new SimpleStringProperty("");
    final ObjectProperty<Alarm.Kind> kind = new SimpleObjectProperty<>();

    /** How many days back to look; null for all. */
    final ObjectProperty<Integer> days = new SimpleObjectProperty<>();

    final BooleanProperty reviewed = new SimpleBooleanProperty();
    final ObservableList<Alarm> shown = FXCollections.observableArrayList();
    private final LongProperty waiting = new SimpleLongProperty(-1);
    private final Workspace workspace;
    private final Tasks tasks;
    private List<Alarm> all = List.of();

    public AlarmsViewModel(Workspace workspace, Tasks tasks) {
        this.workspace = workspace;
        this.tasks = tasks;
        Stream.<ObservableValue<?>>of(patient, kind, days)
                .forEach(filter -> filter.subscribe((before, after) -> filter()));
        reviewed.subscribe((before, after) -> refresh());
    }

    /** How many are unreviewed; -1 until that is known. */
    public ReadOnlyLongProperty waiting() {
        return waiting;
    }

    /** Catches up with alarms that the monitor or another program raised. */
    public void poll() {
        tasks.fetch(workspace.alarms()::unreviewedCount, count -> {
            if (count != waiting.get()) {
                waiting.set(count);
                refresh();
            }
        });
    }

    public void refresh() {
        boolean judged = reviewed.get();
        tasks.fetch(
                () -> judged
                        ? workspace.alarms().reviewed()
                        : workspace.alarms().unreviewed(),
                alarms -> {
                    all = alarms;
                    filter();
                });
    }

    private void filter() {
        String wanted = patient.get().strip().toLowerCase(Locale.ROOT);
        List<Alarm> matching = all.stream()
                .filter(alarm -> (alarm.patient() + " " + alarm.patientName())
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted)
                        && (kind.get() == null || alarm.kind() == kind.get())
                        && (days.get() == null
                                || alarm.date()
                                        .isAfter(LocalDate.now(ZoneId.systemDefault())
                                                .minusDays(days.get()))))
                .toList();
        if (!matching.equals(shown)) {
            shown.setAll(matching);
        }
    }

    void judge(Alarm alarm, Alarm.Ruling ruling, String label, @Nullable Laterality side, String note) {
        tasks.save(() -> workspace.alarms().judge(alarm, ruling, label, side, note), () -> {
            tasks.news().set(Words.capitalised(Words.id(ruling)) + " and saved: " + alarm.headline());
            refresh();
            poll();
        });
    }
}
