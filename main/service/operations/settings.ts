import { fail, ok } from '../../../core/result.ts';
import { readSettings, systemUser, writeEntry } from '../../store/library.ts';
import type { RecordsApi, Settings } from '../api/records.ts';
import { describeChange } from '../describe-change.ts';
import type { Operations } from '../operation.ts';
import { changedMeanwhile } from '../runs/load.ts';
import { allDistinct, indexSchema, listOf, nameSchema, noInput, objectOf } from '../schemas/basics.ts';
import { laboratorySchema } from '../schemas/settings.ts';

const MOST_OPERATORS = 1000;

export const settingsOperations: Operations<Pick<RecordsApi, 'getSettings' | 'saveSettings'>> = {
  getSettings: {
    input: noInput,
    handle: (_input, { folder }) =>
      folder.read((database) => {
        const { revision, value } = readSettings(database);
        return ok({ revision, ...value });
      }),
  },
  saveSettings: {
    input: objectOf<Settings>({
      revision: indexSchema,
      laboratory: laboratorySchema,
      operators: listOf(nameSchema, MOST_OPERATORS),
      currentOperator: nameSchema.nullable(),
    }),
    handle({ revision, ...value }, { folder }) {
      const { operators, currentOperator } = value;
      if (!allDistinct(operators.map((name) => name.toLowerCase()))) {
        return fail('DUPLICATE_NAME', 'Two operators have the same name. The audit trail must tell them apart.');
      }
      if (currentOperator !== null && !operators.includes(currentOperator)) {
        return fail('UNKNOWN_OPERATOR', `${currentOperator} is not in the list of operators.`);
      }
      return folder.write((database) => {
        const old = readSettings(database);
        if (old.revision !== revision) return changedMeanwhile('The page of settings');
        const difference = describeChange(old.value, value);
        if (difference.before === null && difference.after === null) return ok({ revision, ...value });
        const operator = currentOperator ?? old.value.currentOperator ?? systemUser();
        const entry = { kind: 'settings', id: old.id, value, subject: 'Settings' } as const;
        const saved = writeEntry(database, entry, { operator, action: 'Change the settings', ...difference });
        return ok({ revision: saved.revision, ...value });
      });
    },
  },
};
