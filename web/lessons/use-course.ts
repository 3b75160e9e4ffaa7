import { useEffect, useState } from 'react';
import { messageOf } from '../ui/notices';
import { type CourseLesson, fetchCourse } from './course';

/** Empty until it has been fetched. */
export function useCourse(): { course: CourseLesson[]; problem?: string } {
  const [state, setState] = useState<ReturnType<typeof useCourse>>({ course: [] });
  useEffect(() => {
    fetchCourse().then(
      (course) => setState({ course }),
      (error) => setState({ course: [], problem: messageOf(error) }),
    );
  }, []);
  return state;
}
